import { expect, test } from 'vitest';
import { charge, holdNative } from '../../src/engine/api/lab-helpers';
import { GIB, MIB, orders, simulate, yarn } from '../support/cluster';

const seconds = (count) => () => charge('work', count * 1e6);
const tasksOf = (count, length) => (sc) => sc.range(0, count, 1, count).foreach(seconds(length));
const workers = ({ report }) => report.executors.filter(({ id }) => id !== 'driver');
const NODES = {
  'stagecraft.nodes': 3,
  'stagecraft.node.cores': 16,
  'stagecraft.node.memory': '64g',
  'yarn.nodemanager.resource.memory-mb': 49152,
};

test('tasks run in waves, so one task more can take a whole wave more', () => {
  expect(simulate(tasksOf(8, 10), yarn(4, 2)).totals.durationMs / 1000).toBeCloseTo(10, 0);
  expect(simulate(tasksOf(9, 10), yarn(4, 2)).totals.durationMs / 1000).toBeCloseTo(20, 0);
  expect(simulate(tasksOf(8, 10), yarn(4, 2, { 'spark.task.cpus': 2 })).totals.durationMs / 1000).toBeCloseTo(
    20,
    0,
  );
});

test('idle executors cost core-hours and GB-hours, and gain nothing', () => {
  const [few, many] = [2, 8].map(
    (count) => simulate(tasksOf(2, 3600), yarn(count, 1, { 'spark.executor.memory': '10g' })).totals,
  );
  expect(many.durationMs).toBe(few.durationMs);
  expect([few.coreHours, many.coreHours, many.gbHours, many.busyShare]).toEqual(
    [2, 8, 88, 0.25].map((value) => expect.closeTo(value, 1)),
  );
});

test('every task has an overhead, so tiny ones are slower', () => {
  const time = (partitions) => simulate((sc) => sc.range(0, 5000, 1, partitions).count()).totals.durationMs;
  expect(time(5000)).toBeGreaterThan(20 * time(8));
});

test.each([
  // 16g with its overhead is a container of 18 GiB, and two of those fit in 48.
  [{ 'spark.executor.memory': '16g' }, 6],
  [{ 'spark.executor.memory': '14g' }, 8],
  [{ 'spark.executor.memory': '14g', 'spark.executor.memoryOverhead': '3g' }, 6],
  [
    {
      'spark.executor.memory': '14g',
      'spark.memory.offHeap.enabled': true,
      'spark.memory.offHeap.size': '10g',
    },
    3,
  ],
  [{ 'spark.executor.cores': 8 }, 5],
])('the pool fits what it can of %o, beside the application master', (conf, count) => {
  const run = simulate(() => 0, yarn(100, 2, { ...NODES, ...conf }));
  expect(workers(run)).toHaveLength(count);
  expect(run.warnings).toEqual([expect.stringContaining(`Only ${count} of the 100`)]);
});

test.each([
  [{ 'spark.executor.memory': '46g' }, 'above the max threshold (49152 MB)'],
  [{ 'spark.executor.memory': '8g', 'yarn.scheduler.maximum-allocation-mb': 8192 }, 'overhead (819 MB)'],
  [{ 'spark.executor.cores': 17 }, '17 vcores'],
  [{ 'yarn.nodemanager.resource.memory-mb': 70000 }, 'a node has 65536 MB'],
  [{ 'yarn.nodemanager.resource.memory-mb': '200G' }, 'whole number'],
  [{ 'spark.executor.memory': '400m' }, 'at least 450m'],
])('%o is refused', (conf, message) => {
  expect(() => simulate(() => 0, yarn(2, 2, { ...NODES, ...conf }))).toThrow(message);
});

test('more vcores than cores help tasks that wait, and not tasks that compute', () => {
  const time = (waits, vcores) =>
    simulate(
      (sc) => sc.range(0, 16, 1, 16).foreach(() => charge('call', 1e7, { waits })),
      yarn(1, vcores, {
        'stagecraft.nodes': 1,
        'stagecraft.node.cores': 4,
        'yarn.nodemanager.resource.cpu-vcores': 17,
      }),
    ).totals.durationMs / 1000;
  expect([time(false, 4), time(false, 16), time(true, 16)].map(Math.round)).toEqual([40, 40, 10]);
});

test('a container is killed for memory outside the heap, which overhead cures and a larger heap does not', () => {
  const job = (sc) =>
    orders(sc)
      .mapPartitions((records) => holdNative(600 * MIB) ?? records)
      .count();
  const run = (conf) =>
    simulate(job, yarn(2, 2, { 'stagecraft.scale': 50_000, 'spark.executor.memory': '3584m', ...conf }));
  expect(run({}).error).toContain('Container killed by YARN for exceeding physical memory limits');
  expect(run({ 'spark.executor.memory': '7g' }).error).toContain('Container killed by YARN');
  expect(run({ 'spark.executor.memoryOverhead': '2g' }).error).toBeUndefined();
});

const DYNAMIC = {
  'spark.master': 'yarn',
  'spark.dynamicAllocation.enabled': true,
  'spark.dynamicAllocation.maxExecutors': 10,
};

test('dynamic allocation asks in doubling rounds, up to the maximum', () => {
  const added = workers(simulate(tasksOf(40, 30), DYNAMIC)).map(({ addTime }) =>
    Number(addTime.slice(17, 19)),
  );
  expect(added).toEqual([6, 7, 7, 8, 8, 8, 8, 9, 9, 9]);
});

test('idle executors are given back, unless they hold shuffle files or a cache', () => {
  const left = (first, conf = {}) =>
    workers(
      simulate(
        (sc) => [first(sc.range(0, 10, 1, 10).filter(() => seconds(30)() ?? true)).count(), seconds(300)()],
        { ...DYNAMIC, ...conf },
      ),
    ).filter(({ isActive }) => isActive).length;
  expect(left((rdd) => rdd)).toBe(0);
  expect(left((rdd) => rdd, { 'spark.dynamicAllocation.minExecutors': 3 })).toBe(3);
  expect(left((rdd) => rdd.repartition(1))).toBe(10);
  expect(left((rdd) => rdd.repartition(1), { 'spark.shuffle.service.enabled': true })).toBe(0);
  expect(left((rdd) => rdd.cache())).toBe(10);
  expect(left((rdd) => rdd.cache(), { 'spark.dynamicAllocation.cachedExecutorIdleTimeout': '2min' })).toBe(0);
});

test('the unified region is the heap less 300 MiB, times the fraction', () => {
  const size = (conf) => workers(simulate(() => 0, yarn(1, 1, conf)))[0].maxMemory;
  // Real Spark logs these two as 434.4 MiB and 366.3 MiB.
  expect(size({}) / MIB).toBeCloseTo(434.4, 1);
  expect(size({ 'spark.executor.extraJavaOptions': '-XX:+UseParallelGC' }) / MIB).toBeCloseTo(366.3, 1);
  expect(size({ 'spark.executor.memory': '8g', 'spark.memory.fraction': 0.8 })).toBe(
    Math.floor((8 * GIB - 300 * MIB) * 0.8),
  );
});

test('set-up counts once for a partition, and for every record that it stands for otherwise', () => {
  const connect = () => charge('connect', 1e5, { setUp: true, waits: true });
  const time = (job) =>
    simulate((sc) => job(sc.range(0, 40, 1, 4)), { 'stagecraft.scale': 100 }).totals.durationMs / 1000;
  expect(time((rdd) => rdd.foreachPartition(connect))).toBeCloseTo(0.1, 1);
  expect(time((rdd) => rdd.foreach(connect))).toBeCloseTo(100, 0);
  expect(time((rdd) => rdd.foreachPartition((records) => records.forEach(connect)))).toBeCloseTo(100, 0);
});
