import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const numbers = sc.range(0, 1200, 1, 3);
  const sizes = numbers.mapPartitions((records) => [
    records.reduce((count) => count + 1, 0),
  ]);
  return [numbers.getNumPartitions(), sizes.collect()];
}
