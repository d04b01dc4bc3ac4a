import { upTo } from '../../support/engine';

/**
 * Pipelines written to show one rule each. Beside agreeing with the engine, real Spark's answer must show the
 * rule: `gives` is what the last step gave, `ran` the tasks of each job, and `fails` a part of the error.
 */

const numbers = (last, n) => ({ op: 'parallelize', data: upTo(last), n });
const pairs = (keys, n) => ({ op: 'parallelize', data: keys.map((key) => [key, 1]), n });
const hashed = (n) => ({ op: 'partitionBy', by: 'hash', n });
const KEYS = pairs(upTo(12), 3);
const TEN_LINES = 'a-line-of-20-bytes.\n'.repeat(10);

/** A step reads the one before it unless it says otherwise, and a bare name is a step with no arguments. */
function rule(name, given, { conf, files = {}, ...shows }) {
  const steps = given.map((step, index) => ({
    of: index > 0 ? [index - 1] : [],
    ...(typeof step === 'string' ? { op: step } : step),
  }));
  return { name, conf: { 'spark.master': 'local[4]', ...conf }, files, steps, shows };
}

const contents = (last, slices, call, gives) =>
  rule(
    `1..${last} in ${slices}, ${Object.values(call).join(' ')}`,
    [numbers(last, slices), call, 'partitions'],
    { gives },
  );
const coalesce = (n, flag = false) => ({ op: 'coalesce', n, flag });
const repartition = (n) => ({ op: 'repartition', n });
const placedBy = (name, steps, partitioner, conf) =>
  rule(name, steps, {
    conf,
    gives: new RegExp(`^\\[\\d+,${partitioner ? `\\['HashPartitioner',${partitioner}\\]` : 'null'}\\]$`),
  });
const joined = (kept, other, partitioner, conf) =>
  placedBy(
    `a partitioner of ${kept} joined to ${other} partitions gives ${partitioner}`,
    [KEYS, hashed(kept), pairs([1], other), { op: 'join', of: [1, 2] }],
    partitioner,
    conf,
  );

export const CASES = [
  rule('slice i starts at floor(iL/n)', [numbers(10, 4), 'partitions'], {
    gives: '[[1,2],[3,4,5],[6,7],[8,9,10]]',
  }),
  rule('empty slices stay', [numbers(2, 4), 'partitions'], { gives: '[[],[1],[],[2]]' }),
  contents(10, 10, coalesce(4), '[[1,2],[3,4,5],[6,7],[8,9,10]]'),
  rule(
    'coalesce follows preferred locations',
    [{ op: 'makeRDD', data: upTo(4), hosts: [['a'], ['b'], ['a'], ['b']] }, coalesce(2), 'partitions'],
    { gives: '[[1,3],[2,4]]' },
  ),
  contents(8, 3, coalesce(2), '[[1,2],[3,4,5,6,7,8]]'),
  contents(4, 3, coalesce(2), '[[1],[2,3,4]]'),
  contents(4, 3, coalesce(4), '[[1],[2],[3,4]]'),
  contents(8, 2, repartition(3), '[[1,4,7],[2,5,8],[3,6]]'),
  contents(8, 3, coalesce(2, true), '[[2,4,6,8],[1,3,5,7]]'),
  contents(4, 3, repartition(2), '[[3],[1,2,4]]'),
  contents(4, 3, repartition(4), '[[3],[1,2,4],[],[]]'),

  rule(
    'a hash has a non-negative remainder, and null goes to 0',
    [pairs([-1, -5, null, 4], 1), hashed(3), 'keys', 'partitions'],
    { gives: '[[null],[-5,4],[-1]]' },
  ),
  joined(2, 19, 2),
  joined(2, 20, 20),
  joined(2, 20, 2, { 'spark.default.parallelism': '2' }),
  joined(2, 20, 5, { 'spark.default.parallelism': '5' }),
  placedBy(
    'the largest partitioner is reused',
    [KEYS, hashed(2), { ...hashed(5), of: [0] }, { op: 'join', of: [1, 2] }],
    5,
  ),
  placedBy('a shuffle with no count follows its parent', [KEYS, 'groupByKey'], 3),
  placedBy('an argument wins over the default', [KEYS, { op: 'reduceByKey', n: 9 }], 9, {
    'spark.default.parallelism': '2',
  }),
  ...[
    { op: 'filter', n: 5 },
    { op: 'mapValues' },
    { op: 'flatMapValues' },
    { op: 'sample', flag: false, fraction: 0.5, seed: 1 },
  ].map((step) => placedBy(`${step.op} keeps a partitioner`, [KEYS, hashed(4), step], 4)),
  ...[{ op: 'map', pool: [1] }, coalesce(4)].map((step) =>
    placedBy(`${step.op} loses a partitioner`, [KEYS, hashed(4), step], null),
  ),
  placedBy(
    'a union of equal partitioners keeps the count',
    [KEYS, hashed(4), { ...hashed(4), of: [0] }, { op: 'union', of: [1, 2] }],
    4,
  ),

  rule('a range partitioner samples at once', [KEYS, { op: 'sortByKey', flag: true }], { ran: [3] }),
  rule(
    'a range partitioner may give fewer partitions',
    [pairs([1, 1, 1, 1], 2), { op: 'sortByKey', flag: true, n: 8 }, 'getNumPartitions'],
    { gives: '2' },
  ),
  rule('take runs growing rounds', [numbers(0, 30), { op: 'take', n: 1 }], { ran: [1, 4, 20, 5] }),
  rule('zipWithIndex counts all partitions but the last', [numbers(8, 4), 'zipWithIndex'], { ran: [3] }),
  rule(
    'zipWithIndex does not run a map to count',
    [numbers(8, 4), 'accumulate', 'zipWithIndex', 'accumulated'],
    { gives: '0' },
  ),
  rule('a second zipWithIndex reuses the counts', [numbers(8, 4), 'zipWithIndex', 'zipWithIndex'], {
    ran: [3],
  }),
  rule(
    'the same RDD reuses its shuffle',
    [KEYS, { op: 'reduceByKey', n: 2 }, 'count', { op: 'count', of: [1] }],
    { ran: [5, 2] },
  ),
  rule(
    'an equal RDD does not',
    [KEYS, { op: 'reduceByKey', n: 2 }, 'count', { op: 'reduceByKey', n: 2, of: [0] }, 'count'],
    { ran: [5, 5] },
  ),
  rule('an RDD with the partitioner is not shuffled again', [KEYS, hashed(2), 'reduceByKey', 'count'], {
    ran: [5],
  }),

  rule('local[N] allows one attempt', [numbers(4, 1), { op: 'flaky', n: 1 }, 'count'], { fails: 'flaky' }),
  rule('three failures of four are survived', [numbers(4, 1), { op: 'flaky', n: 3 }, 'count'], {
    conf: { 'spark.master': 'local[2,4]' },
    gives: '4',
  }),
  rule('the fourth failure ends the job', [numbers(4, 1), { op: 'flaky', n: 4 }, 'count'], {
    conf: { 'spark.master': 'local[2,4]' },
    fails: 'flaky',
  }),
  rule(
    'an accumulator in a map counts again',
    [numbers(4, 2), 'accumulate', 'count', { op: 'count', of: [1] }, 'accumulated'],
    { gives: '8' },
  ),
  rule('a driver variable stays as it was', [numbers(4, 2), 'foreach'], { gives: '[0,6]' }),

  rule('a small file is read in two', [{ op: 'textFile', path: '/f' }, 'getNumPartitions'], {
    files: { '/f': TEN_LINES },
    gives: '2',
  }),
  rule('a last split may run a tenth over', [{ op: 'textFile', path: '/f' }, 'getNumPartitions'], {
    files: { '/f': TEN_LINES },
    conf: { 'stagecraft.blockSize': '49' },
    gives: '4',
  }),
  rule('gzip is not split', [{ op: 'textFile', path: '/f.gz', n: 100 }, 'getNumPartitions'], {
    files: { '/f.gz': TEN_LINES },
    gives: '1',
  }),

  rule('parallelize into 0', [numbers(4, 0), 'count'], { fails: 'Positive number of partitions required' }),
  rule('coalesce to 0', [numbers(4, 2), coalesce(0)], { fails: 'must be positive' }),
  rule('repartition to -1', [numbers(4, 2), repartition(-1)], { fails: 'must be positive' }),
  rule('a negative partitioner', [KEYS, hashed(-1)], { fails: 'cannot be negative' }),
  rule('reduceByKey into 0 loses every record', [KEYS, { op: 'reduceByKey', n: 0 }, 'collect'], {
    gives: '[]',
  }),
  ...['reduce', 'first', 'max'].map((op) =>
    rule(`${op} of nothing`, [numbers(0, 2), op], { fails: 'empty collection' }),
  ),
  rule('zip of unequal counts', [numbers(4, 2), numbers(4, 3), { op: 'zip', of: [0, 1] }, 'count'], {
    fails: 'unequal numbers of partitions',
  }),
  rule('zip of unequal sizes', [numbers(4, 2), numbers(6, 2), { op: 'zip', of: [0, 1] }, 'count'], {
    fails: 'same number of elements',
  }),
  rule('a missing file', [{ op: 'textFile', path: '/none' }, 'count'], { fails: 'does not exist' }),
  rule('saving over a folder', [numbers(4, 2), { op: 'saveAsTextFile', path: '/in' }], {
    files: { '/in/f': 'a' },
    fails: 'already exists',
  }),
  rule('a second storage level', [numbers(4, 2), 'cache', { op: 'persist', level: 'DISK_ONLY' }], {
    fails: 'Cannot change storage level',
  }),
  rule('a negative fraction', [numbers(4, 2), { op: 'sample', flag: true, fraction: -0.5, seed: 1 }], {
    fails: 'nonnegative',
  }),
  rule('a captured context', [numbers(4, 2), 'captureContext'], { fails: 'Task not serializable' }),
  rule('an RDD inside a task', [numbers(4, 2), 'nestRdd'], { fails: 'lacks a SparkContext' }),
];
