import { SHAPES } from './shapes';

/** Jobs as data, for real Spark and the engine to run alike. The engine gets a sample of the records, and a scale. */

const M = 1_000_000;
const KRYO_UNREGISTERED = { 'spark.serializer': 'org.apache.spark.serializer.KryoSerializer' };
export const KRYO = {
  ...KRYO_UNREGISTERED,
  'spark.kryo.classesToRegister': 'com.example.jobs.Order,com.example.jobs.Visit',
};
const PLAIN = { 'spark.shuffle.compress': 'false' };
const ZSTD = { 'spark.io.compression.codec': 'zstd' };
const PARALLEL = '-XX:+UseParallelGC';

/** `cluster` is two executors of one core. Otherwise it is local[2], and `heap` and `flags` are the driver's. */
export function job(
  shape,
  records,
  steps,
  { keys = records, partitions = 8, conf = {}, heap = '2g', flags = '', ...more } = {},
) {
  return { shape, records, keys, partitions, steps: steps.split(', '), conf, heap, flags, ...more };
}

const repeated = (step, count) => new Array(count).fill(step).join(', ');
const SMALL_POOL = { 'spark.memory.fraction': '0.04' };
const crowded = (flags) => ({ heap: '1g', flags, partitions: 32, conf: { 'spark.memory.fraction': '0.97' } });

/** The constants are fitted on these, and on nothing else. */
export const BENCHMARKS = {
  'make ints': job('ints', 30 * M, 'count'),
  'map ints': job('ints', 15 * M, `${repeated('map', 6)}, count`),
  'filter ints': job('ints', 15 * M, `${repeated('pass', 6)}, count`),
  'make orders': job('orders', 10 * M, 'count'),
  'make lines': job('lines', 8 * M, 'count'),
  'make vectors': job('vectors', 4 * M, 'count'),
  'write short text': job('ints', 4 * M, 'save'),
  'write long text': job('lines', 2 * M, 'save'),
  'read short text': job('ints', 8 * M, 'read', { input: 'text' }),
  'read long text': job('lines', 3 * M, 'read', { input: 'text' }),
  'read gzip': job('lines', 1 * M, 'read', { input: 'gzip' }),
  'shuffle ints': job('ints', 6 * M, 'partitionBy 8, count'),
  'shuffle lines': job('lines', 2 * M, 'partitionBy 8, count'),
  'shuffle lines, plain': job('lines', 2 * M, 'partitionBy 8, count', { conf: PLAIN }),
  'shuffle lines, zstd': job('lines', 2 * M, 'partitionBy 8, count', { conf: ZSTD }),
  'shuffle lines, small buffer': job('lines', 2 * M, 'partitionBy 8, count', {
    conf: { ...PLAIN, 'spark.shuffle.file.buffer': '1k' },
  }),
  'shuffle vectors': job('vectors', 1 * M, 'partitionBy 8, count'),
  'shuffle orders, Java': job('orders', 1 * M, 'partitionBy 8, count'),
  'shuffle tuples, Java': job('tuples', 1 * M, 'partitionBy 8, count'),
  'shuffle orders, Kryo': job('orders', 2 * M, 'partitionBy 8, count', { conf: KRYO }),
  'shuffle tuples, Kryo': job('tuples', 2 * M, 'partitionBy 8, count', { conf: KRYO }),
  'serialized writer': job('ints', 6 * M, 'partitionBy 250, count'),
  'sort writer': job('orders', 1 * M, 'partitionBy 250, count'),
  'many files': job('ints', 200_000, 'partitionBy 150, count', { partitions: 60 }),
  'many blocks': job('ints', 1 * M, 'partitionBy 250, count', { partitions: 100 }),
  'combine few keys': job('ints', 20 * M, 'reduceByKey 8, count', { keys: 20_000 }),
  'combine many keys': job('ints', 2 * M, 'reduceByKey 8, count'),
  'combine tuples': job('tuples', 4 * M, 'reduceByKey 8, count', { keys: 50_000, conf: KRYO }),
  'group ints': job('ints', 4 * M, 'groupByKey 8, count', { keys: 400_000 }),
  'group lines': job('lines', 2 * M, 'groupByKey 4, count', { keys: 200_000 }),
  'sort ints': job('ints', 2 * M, 'sort 8, count'),
  'sort lines': job('lines', 1 * M, 'sort 4, count'),
  'sort ints, spilling': job('ints', 2 * M, 'sort 2, count', { conf: SMALL_POOL }),
  'combine ints, spilling': job('ints', 1 * M, 'reduceByKey 2, count', { partitions: 2, conf: SMALL_POOL }),
  'cache orders': job('orders', 3 * M, 'persist MEMORY_ONLY, count, count'),
  'cache vectors': job('vectors', 2 * M, 'persist MEMORY_ONLY, count, count'),
  'cache lines, Java': job('lines', 1 * M, 'persist MEMORY_ONLY_SER, count, count'),
  'cache vectors, Java': job('vectors', 1 * M, 'persist DISK_ONLY, count, count'),
  'cache orders, Kryo': job('orders', 2 * M, 'persist MEMORY_ONLY_SER, count, count', { conf: KRYO }),
  'scan words': job('words', 5 * M, 'scan'),
  'scan cached lines': job('lines', 2 * M, 'persist MEMORY_ONLY, count, scan, scan'),
  'collect tuples': job('tuples', 1 * M, 'collect'),
  'collect ints': job('ints', 4 * M, 'collect'),
  'look up in a small table': job('tuples', 4 * M, 'broadcastJoin, count', { keys: 20_000 }),
  'look up in a large table': job('orders', 4 * M, 'broadcastJoin, count', { keys: 200_000 }),
  'many tasks': job('ints', 1000, 'count', { partitions: 900 }),
  'many jobs': job('ints', 100, repeated('count', 60), { partitions: 1 }),
  'make lines, Parallel': job('lines', 8 * M, 'count', { flags: PARALLEL }),
  'group lines, Parallel': job('lines', 2 * M, 'groupByKey 4, count', { keys: 200_000, flags: PARALLEL }),
  'cache orders, Parallel': job('orders', 3 * M, 'persist MEMORY_ONLY, count, count', { flags: PARALLEL }),
  'full heap, G1': job('orders', 4 * M, 'persist MEMORY_ONLY, count, scan', crowded('')),
  'full heap, Parallel': job('orders', 3 * M, 'persist MEMORY_ONLY, count, scan', {
    ...crowded(PARALLEL),
    flags: `${PARALLEL} -Xmn512m`,
    conf: { 'spark.memory.fraction': '1' },
  }),
  'many tasks, cluster': job('ints', 1000, 'count', { partitions: 900, cluster: true, heap: '1g' }),
  'shuffle lines, cluster': job('lines', 2 * M, 'partitionBy 8, count', { cluster: true, heap: '1g' }),
};

function pair(shape, records, shared, before, after) {
  const side = ([steps, own]) => job(shape, records, steps, { heap: '1g', ...shared, ...own });
  return { before: side([before].flat()), after: side([after].flat()) };
}

const REUSE = 'count, scan, scan';

/** The model is judged on these. Nothing is fitted on them. */
export const PAIRS = {
  'Too few partitions: 1 to 8': pair(
    'visits',
    200_000,
    {},
    ['spin 10, count', { partitions: 1 }],
    'spin 10, count',
  ),
  'Too many partitions: 600 to 8': pair(
    'words',
    600_000,
    { keys: 100_000 },
    ['reduceByKey 600, count', { partitions: 600 }],
    'reduceByKey 8, count',
  ),
  'Tiny tasks on a cluster: 800 to 8': pair(
    'visits',
    2 * M,
    { cluster: true },
    ['scan', { partitions: 800 }],
    'scan',
  ),
  'coalesce(1) to repartition(1)': pair(
    'visits',
    200_000,
    {},
    'spin 10, keepOneIn 50, coalesce 1, save',
    'spin 10, keepOneIn 50, repartition 1, save',
  ),
  'groupByKey to reduceByKey, words': pair(
    'words',
    6 * M,
    { keys: 30_000 },
    'groupByKey 8, count',
    'reduceByKey 8, count',
  ),
  'groupByKey to reduceByKey, objects': pair(
    'visits',
    1.5 * M,
    { keys: 10_000 },
    'groupByKey 8, count',
    'reduceByKey 8, count',
  ),
  'Join to broadcast join': pair(
    'visits',
    1.5 * M,
    { keys: 30_000 },
    'join 8, count',
    'broadcastJoin, count',
  ),
  'Join to broadcast join on a cluster': pair(
    'words',
    2 * M,
    { keys: 100_000, cluster: true },
    'join 8, count',
    'broadcastJoin, count',
  ),
  'Recomputing to cache': pair(
    'visits',
    600_000,
    {},
    `spin 3, ${REUSE}`,
    `spin 3, persist MEMORY_ONLY, ${REUSE}`,
  ),
  'DISK_ONLY to MEMORY_ONLY': pair(
    'visits',
    1 * M,
    {},
    `persist DISK_ONLY, ${REUSE}`,
    `persist MEMORY_ONLY, ${REUSE}`,
  ),
  'MEMORY_ONLY to MEMORY_AND_DISK, when it does not fit': pair(
    'visits',
    600_000,
    { partitions: 16, conf: { ...KRYO, 'spark.memory.fraction': '0.05' } },
    `spin 5, persist MEMORY_ONLY, ${REUSE}`,
    `spin 5, persist MEMORY_AND_DISK, ${REUSE}`,
  ),
  'Java to Kryo': pair('visits', 2 * M, {}, 'repartition 8, count', ['repartition 8, count', { conf: KRYO }]),
  'Spill: 2 reducers to 48': pair(
    'visits',
    2 * M,
    { keys: 500_000, heap: '600m' },
    'groupByKey 2, count',
    'groupByKey 48, count',
  ),
  'Skew: a hot key, then spread out': pair(
    'visits',
    200_000,
    { hotPercent: 85 },
    'partitionBy 8, spin 12, count',
    'repartition 8, spin 12, count',
  ),
  'GC pressure: a crowded old generation, then a serialized cache': pair(
    'visits',
    3 * M,
    { partitions: 32, flags: `${PARALLEL} -XX:NewRatio=1`, conf: { ...KRYO, 'spark.memory.fraction': '1' } },
    `persist MEMORY_ONLY, ${REUSE}`,
    `persist MEMORY_ONLY_SER, ${REUSE}`,
  ),
  'Join to broadcast join, lines': pair(
    'lines',
    3 * M,
    { keys: 60_000, heap: '2g' },
    'join 8, count',
    'broadcastJoin, count',
  ),
  'MEMORY_ONLY_SER to MEMORY_ONLY, tuples': pair(
    'tuples',
    3 * M,
    { heap: '2g' },
    `persist MEMORY_ONLY_SER, ${REUSE}`,
    `persist MEMORY_ONLY, ${REUSE}`,
  ),
  'collect to count, vectors': pair('vectors', 1.5 * M, { heap: '3g' }, 'collect, scan', 'count, scan'),
  'groupByKey to reduceByKey, tuples': pair(
    'tuples',
    3 * M,
    { keys: 60_000 },
    'groupByKey 8, count',
    'reduceByKey 8, count',
  ),
  'GC pressure: a heap of 600m to 3g': pair(
    'visits',
    2 * M,
    { keys: 200_000, conf: KRYO },
    ['sortByKey 4, count', { heap: '600m' }],
    ['sortByKey 4, count', { heap: '3g' }],
  ),
};

const SHUFFLE = 'partitionBy 8, count';
const SERIALIZED = 'persist MEMORY_ONLY_SER, count';
export const FORMS = {
  Shuffle: [SHUFFLE],
  'Shuffle, Kryo': [SHUFFLE, { conf: KRYO }],
  'Shuffle, Kryo unregistered': [SHUFFLE, { conf: KRYO_UNREGISTERED }],
  'Shuffle, plain': [SHUFFLE, { conf: PLAIN }],
  'Shuffle, zstd': [SHUFFLE, { conf: ZSTD }],
  'Shuffle, combined': ['reduceByKey 8, count'],
  'Cache, objects': ['persist MEMORY_ONLY, count'],
  'Cache, wide pointers': ['persist MEMORY_ONLY, count', { flags: '-XX:-UseCompressedOops' }],
  'Cache, Java': [SERIALIZED],
  'Cache, Kryo': [SERIALIZED, { conf: KRYO }],
  'Cache, Kryo, plain': [SERIALIZED, { conf: { ...KRYO, 'spark.rdd.compress': 'false' } }],
};

export const SIZES = Object.fromEntries(
  Object.keys(SHAPES).flatMap((shape) =>
    Object.entries(FORMS).map(([form, [steps, options]]) => [
      `${shape}: ${form}`,
      job(shape, 200_000, steps, options),
    ]),
  ),
);
