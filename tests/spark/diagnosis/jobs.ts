import { job, KRYO } from '../calibration/workloads';

const M = 1_000_000;
const SMALL_POOL = { conf: { 'spark.memory.fraction': '0.04' } };
export const CROWDED = {
  heap: '1g',
  flags: '-XX:+UseParallelGC -XX:NewRatio=1',
  partitions: 32,
  conf: { ...KRYO, 'spark.memory.fraction': '1' },
};

/** For each finding, a job that is built to have it, and the same job mended. */
export const PATIENTS = {
  skew: [
    job('visits', 200_000, 'partitionBy 8, spin 25, count', { hotPercent: 85 }),
    job('visits', 200_000, 'repartition 8, spin 25, count', { hotPercent: 85 }),
  ],
  spill: [
    job('lines', 1.5 * M, 'groupByKey 2, count', { keys: 300_000, ...SMALL_POOL }),
    job('lines', 1.5 * M, 'groupByKey 40, count', { keys: 300_000, ...SMALL_POOL }),
  ],
  'too-few-tasks': [
    job('ints', 200_000, 'spin 20, count', { partitions: 1 }),
    job('ints', 200_000, 'spin 20, count'),
  ],
  'tiny-tasks': [
    job('ints', 200_000, 'spin 2, count', { partitions: 4000 }),
    job('ints', 200_000, 'spin 2, count'),
  ],
  'high-gc': [
    job('visits', 3 * M, 'persist MEMORY_ONLY, count, scan', CROWDED),
    job('visits', 3 * M, 'persist MEMORY_ONLY_SER, count, scan', CROWDED),
  ],
  'failed-tasks': [
    job('ints', 200_000, 'partitionBy 4, failIn 2'),
    job('ints', 200_000, 'partitionBy 4, count'),
  ],
  straggler: [
    job('ints', 200_000, 'partitionBy 8, stallIn 7, count'),
    job('ints', 200_000, 'partitionBy 8, count'),
  ],
  'narrowed-by-coalesce': [
    job('ints', 200_000, 'spin 20, keepOneIn 50, coalesce 1, save'),
    job('ints', 200_000, 'spin 20, keepOneIn 50, repartition 1, save'),
  ],
  recomputation: [
    job('ints', 200_000, 'spin 15, count, scan'),
    job('ints', 200_000, 'spin 15, persist MEMORY_ONLY, count, scan'),
  ],
  'cache-does-not-fit': ['MEMORY_ONLY', 'MEMORY_AND_DISK'].map((level) =>
    job('visits', 600_000, `spin 8, persist ${level}, count, scan`, {
      partitions: 16,
      conf: { ...KRYO, 'spark.memory.fraction': '0.02' },
    }),
  ),
  'large-closure': [
    job('ints', 200_000, 'capture 100000, count', { partitions: 60 }),
    job('ints', 200_000, 'broadcastJoin, count', { partitions: 60, keys: 100_000 }),
  ],
  'large-result': ['collect', 'count'].map((action) =>
    job('vectors', 400_000, action, { conf: { 'spark.driver.maxResultSize': '128m' } }),
  ),
  'small-files': [
    job('lines', 60_000, 'save', { partitions: 600 }),
    job('lines', 60_000, 'coalesce 2, save', { partitions: 600 }),
  ],
};

/** Has a shuffle, spill, a skipped stage and a failed job, and is quick. */
export const ASSORTED = job('words', 20_000, 'sort 2, count, scan, failIn 1', {
  partitions: 2,
  conf: { 'spark.shuffle.spill.numElementsForceSpillThreshold': '4000', 'spark.master': 'local[2,2]' },
});

/** One task asks for more than the heap, so its executor exits and takes its shuffle files along. */
export const OUT_OF_MEMORY = job('lines', 100_000, 'partitionBy 4, hoardIn 1, count', {
  cluster: true,
  heap: '512m',
  partitions: 4,
  conf: { 'spark.stage.maxConsecutiveAttempts': '1' },
});
