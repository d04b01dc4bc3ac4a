import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const numbers = sc.range(0, 1000, 1, 8);
  return [
    numbers.coalesce(2),
    numbers.coalesce(16),
    numbers.repartition(16),
  ].map((rdd) => rdd.getNumPartitions());
}
