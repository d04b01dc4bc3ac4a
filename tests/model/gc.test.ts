import { expect, test } from 'vitest';
import { StorageLevel } from '../../src/engine/api';
import { KRYO, orders, simulate, yarn } from '../support/cluster';

function run(job, flags, conf = {}) {
  const outcome = simulate(
    job,
    yarn(1, 2, {
      'stagecraft.scale': 1000,
      'spark.executor.memory': '2g',
      'spark.executor.extraJavaOptions': flags,
      ...conf,
    }),
  );
  const gcLog = outcome.trace.logs.find(({ executorId }) => executorId === '1').gc.join('\n');
  return {
    ...outcome,
    ...outcome.trace.executors[1],
    gcLog,
    gcShare: outcome.totals.jvmGcTime / outcome.totals.executorRunTime,
  };
}

const PARALLEL = '-XX:+UseParallelGC';
const streaming = (sc) => orders(sc).count() + orders(sc).count();
const caching = (level) => (sc) => {
  const cached = orders(sc, 64).persist(StorageLevel[level]);
  for (let pass = 0; pass < 4; pass++) cached.map(([key, order]) => [key, { ...order, key }]).count();
};

test('short-lived objects cost little, and a smaller eden is collected more often', () => {
  const [small, large] = ['64m', '640m'].map((size) => run(streaming, `${PARALLEL} -Xmn${size}`));
  expect(small.collections / large.collections).toBeCloseTo(10, -1);
  expect([small.fullCollections, large.gcShare < 0.05]).toEqual([0, true]);
});

test('a young generation that is too small promotes what tasks hold, which brings full collections', () => {
  const job = (sc) => orders(sc, 64).groupByKey(64).count();
  const [small, large] = ['32m', '1g'].map((size) =>
    run(job, `${PARALLEL} -Xmn${size}`, { 'stagecraft.scale': 3000 }),
  );
  expect(small.fullCollections).toBeGreaterThan(large.fullCollections);
  expect(small.totals.jvmGcTime).toBeGreaterThan(1.5 * large.totals.jvmGcTime);
});

test('a cache that outgrows the old generation makes every collection a full one, and each remedy ends that', () => {
  const crowded = { 'spark.memory.fraction': 0.95 };
  const sick = run(caching('MEMORY_ONLY'), PARALLEL, crowded);
  expect(sick.gcShare).toBeGreaterThan(0.5);
  expect(sick.gcLog).toMatch(
    /^\[\d+\.\d{3}s\]\[info\]\[gc {5}\] GC\(\d+\) Pause Full \(Ergonomics\) \d+M->\d+M\(2048M\) [\d.]+ms$/m,
  );
  const cured = [
    run(caching('MEMORY_ONLY'), PARALLEL),
    run(caching('MEMORY_ONLY'), `${PARALLEL} -XX:NewRatio=8`, { 'spark.memory.fraction': 0.8 }),
    run(caching('MEMORY_ONLY_SER'), PARALLEL, { ...crowded, ...KRYO }),
  ];
  for (const { fullCollections } of cured) expect(fullCollections).toBeLessThan(sick.fullCollections / 5);
});

test('G1 marks beside the tasks, and then clears the old generation in mixed collections', () => {
  const { gcLog, fullCollections } = run((sc) => orders(sc, 16).groupByKey(16).count(), '', {
    'stagecraft.scale': 10_000,
  });
  expect(gcLog).toMatch(/Using G1[^]*Pause Young \(Concurrent Start\)[^]*Pause Young \(Mixed\)/);
  expect(fullCollections).toBe(0);
});

test('arrays of just over half a region waste the rest of it, until regions are larger', () => {
  const job = (sc) => {
    const images = sc
      .range(0, 16, 1, 16)
      .map(() => new Uint8Array(540_000))
      .cache();
    for (let pass = 0; pass < 3; pass++) images.map((image) => image.slice()).count();
  };
  const [wasteful, roomy] = ['', '-XX:G1HeapRegionSize=4m'].map((flags) =>
    run(job, flags, { 'stagecraft.scale': 100 }),
  );
  expect(wasteful.gcLog).toContain('G1 Humongous Allocation');
  expect(roomy.gcLog).not.toContain('Humongous');
  expect(wasteful.memory.at(-1).liveHeap / roomy.memory.at(-1).liveHeap).toBeGreaterThan(1.7);
  expect(wasteful.totals.jvmGcTime).toBeGreaterThan(roomy.totals.jvmGcTime);
});

test.each([
  ['-Xmx4g', 'not allowed to specify max heap'],
  ['-XX:+PrintGCTimeStamps', "Unrecognized VM option 'PrintGCTimeStamps'"],
  ['-XX:+UseG1GC -XX:+UseParallelGC', 'Multiple garbage collectors'],
  ['-XX:G1HeapRegionSize=64m', 'from 1m to 32m'],
])('%s is refused', (flags, message) => {
  expect(() => run(streaming, flags)).toThrow(message);
});
