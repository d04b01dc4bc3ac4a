import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const pairs = sc
    .range(0, 2400, 1, 12)
    .map((n) => [n % 100, 1]);

  pairs.groupByKey(20).count();
  pairs.reduceByKey((a, b) => a + b, 20).count();
}
