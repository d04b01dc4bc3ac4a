import type { SparkContext } from 'spark';

export const conf = {
  'spark.default.parallelism': 16,
};

export default function job(sc: SparkContext) {
  const pairs = sc.range(0, 100, 1, 2).map((n) => [n % 10, 1]);
  const bySetting = pairs.reduceByKey((a, b) => a + b);
  const byArgument = pairs.reduceByKey((a, b) => a + b, 48);
  return [
    bySetting.getNumPartitions(),
    byArgument.getNumPartitions(),
  ];
}
