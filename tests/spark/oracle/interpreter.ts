import { HashPartitioner, Partitioner, RangePartitioner, RDD, StorageLevel, TaskContext } from 'spark';

/**
 * Runs the steps of one pipeline on the engine, call for call as `scala/Interpreter.scala` does on real Spark.
 * It is loaded as text and run in the sandbox, like a learner's program.
 */

function read(json) {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(read);
  if ('bigint' in json) return BigInt(json.bigint);
  if ('a' in json) return { b: read(json.b), a: read(json.a) };
  return Number(json.long ?? json.double);
}

function show(value) {
  if (value === null || value === undefined) return 'null';
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'number' && !(Number.isInteger(value) && Math.abs(value) < 2 ** 63))
    return `d${new BigInt64Array(new Float64Array([value]).buffer)[0]}`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  return typeof value === 'object' ? `{${show(value.a)},${show(value.b)}}` : String(value);
}

const digest = (value) =>
  show(value)
    .split('')
    .reduce((sum, unit) => (sum * 131 + unit.charCodeAt(0)) % 1000003, 7);
const mix = (a, b) => digest([a, b]);
const add = (a, b) => a + b;
const pick = (pool, value) => pool[digest(value) % pool.length];
const small = (value) => digest(value) % 100;
const repeated = (value) => new Array(digest(value) % 3).fill(value);

class ByDigest extends Partitioner {
  constructor(numPartitions) {
    super();
    this.numPartitions = numPartitions;
  }
  getPartition(key) {
    return digest(key) % this.numPartitions;
  }
  equals(other) {
    return other instanceof ByDigest && other.numPartitions === this.numPartitions;
  }
}

function runStep(sc, step, all, seen) {
  const { op, n, flag, by, path } = step;
  const [rdd, other] = all;
  const [data, pool] = [read(step.data), read(step.pool)];
  const partitioners = {
    hash: () => new HashPartitioner(n),
    custom: () => new ByDigest(n),
    range: () => new RangePartitioner(n, rdd, flag),
    last: () => all.at(-1).partitioner ?? new HashPartitioner(n),
  };
  const form = by ? [partitioners[by]()] : n === undefined ? [] : [n];
  let calls = 0;

  const special = {
    parallelize: () => sc.parallelize(data, n),
    makeRDD: () => sc.makeRDD(data.map((record, index) => [record, step.hosts[index]])),
    range: () => sc.range(step.start, step.end, step.step, n),
    emptyRDD: () => sc.emptyRDD(),
    textFile: () => sc.textFile(path, n),
    wholeTextFiles: () => sc.wholeTextFiles(path, n).map(([name, text]) => [name.split('/').at(-1), text]),
    objectFile: () => sc.objectFile(path, n),
    'sc.union': () => sc.union(all),

    map: () => rdd.map((x) => [pick(pool, x), small(x)]),
    broadcast: (shared = sc.broadcast(pool)) => rdd.map((x) => pick(shared.value, x)),
    accumulate: () => rdd.map((x) => seen.add(1) ?? x),
    TaskContext: () => rdd.map((x) => [x, TaskContext.getPartitionId()]),
    closure: () => rdd.map((x) => [x, ++calls]),
    flaky: () =>
      rdd.mapPartitions((xs) => {
        if (TaskContext.get().attemptNumber() < n) throw new Error('flaky');
        return xs;
      }),
    filter: () => rdd.filter((x) => digest(x) % 10 < n),
    flatMap: () => rdd.flatMap(repeated),
    mapPartitions: () => rdd.mapPartitions((xs) => xs.toArray().reverse(), flag),
    mapPartitionsWithIndex: () => rdd.mapPartitionsWithIndex((index, xs) => xs.drop(index % 3), flag),
    keyBy: () => rdd.keyBy((x) => pick(pool, x)),
    sample: () => rdd.sample(flag, step.fraction, step.seed),
    zipPartitions: () => rdd.zipPartitions(other, flag, (a, b) => a.drop(b.toArray().length % 3)),
    mapValues: () => rdd.mapValues(small),
    flatMapValues: () => rdd.flatMapValues(repeated),
    persist: () => rdd.persist(StorageLevel[step.level]),
    checkpoint: () => sc.setCheckpointDir('/checkpoints') ?? rdd.checkpoint() ?? rdd,

    coalesce: () => rdd.coalesce(n, flag),
    groupBy: () => rdd.groupBy((x) => pick(pool, x), ...form),
    sortBy: () => rdd.sortBy((x) => pick(pool, x), flag, n),
    sortByKey: () => rdd.sortByKey(flag, n),
    reduceByKey: () => (by ? rdd.reduceByKey(form[0], mix) : rdd.reduceByKey(mix, ...form)),
    foldByKey: () => rdd.foldByKey(1, ...form, mix),
    aggregateByKey: () => rdd.aggregateByKey(1, ...form, mix, add),
    combineByKey: () => rdd.combineByKey(digest, mix, add, ...form, ...(by ? [flag] : [])),

    partitions: () => rdd.glom().collect(),
    collectAsMap: () => rdd.map((pair) => pair).collectAsMap(),
    lookup: () => rdd.lookup(pool[0]),
    sum: () => rdd.map(digest).sum(),
    reduce: () => rdd.map(small).reduce(add),
    fold: () => rdd.map(small).fold(1, add),
    treeReduce: () => rdd.map(small).treeReduce(add, n),
    aggregate: () => rdd.aggregate(1, mix, add),
    treeAggregate: () => rdd.treeAggregate(1, mix, add, n),
    foreach: (total = sc.longAccumulator()) => rdd.foreach(() => total.add(++calls)) ?? [calls, total.value],
    foreachPartition: (sizes = sc.collectionAccumulator()) =>
      rdd.foreachPartition((xs) => sizes.add(xs.toArray().length)) ?? sizes.value.sort((a, b) => a - b),
    saveAsTextFile: () => rdd.saveAsTextFile(path),
    saveAsObjectFile: () => rdd.saveAsObjectFile(path),
    accumulated: () => seen.value,
    captureContext: () => rdd.map(() => sc.defaultParallelism),
    nestRdd: () => rdd.map(() => rdd.count()).collect(),
  };
  return op in special ? special[op]() : rdd[op](...all.slice(1), ...form);
}

function describe(value) {
  if (value instanceof Map) return show([...value].map(show).sort());
  if (!(value instanceof RDD)) return show(value);
  const { id, partitioner } = value;
  return show([id, partitioner && [partitioner.constructor.name, partitioner.numPartitions]]);
}

export function interpret(sc, steps) {
  const [made, answers] = [[], []];
  const seen = sc.longAccumulator();
  try {
    for (const step of steps) {
      made.push(
        runStep(
          sc,
          step,
          (step.of ?? []).map((index) => made[index]),
          seen,
        ),
      );
      answers.push(describe(made.at(-1)));
    }
  } catch ({ name, message }) {
    return { answers, error: { name, message } };
  }
  return { answers, error: null };
}
