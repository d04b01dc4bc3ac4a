import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const numbers = sc.parallelize([1, 2, 3, 4, 5]);

  const today = sc.textFile('/today.log'); // 700 MiB
  const yesterday = sc.textFile('/yesterday.log.gz'); // 400 MiB
  const tests = sc.textFile('/tests.log'); // 10 MiB

  const both = today.union(yesterday);
  const hits = both
    .map((page) => [page, 1])
    .reduceByKey((a, b) => a + b);

  // These actions are only here to fill the views.
  for (const rdd of [numbers, tests, hits]) rdd.count();

  return {
    numbers: numbers.getNumPartitions(),
    today: today.getNumPartitions(),
    yesterday: yesterday.getNumPartitions(),
    tests: tests.getNumPartitions(),
    both: both.getNumPartitions(),
    hits: hits.getNumPartitions(),
  };
}
