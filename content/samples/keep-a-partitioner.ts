import { HashPartitioner, type SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const placed = sc
    .range(0, 100)
    .map((n) => [n, n])
    .partitionBy(new HashPartitioner(8));
  const kept = placed.mapValues((n) => n + 1);
  const lost = placed.map(([key, n]) => [key, n + 1]);
  return [Boolean(kept.partitioner), Boolean(lost.partitioner)];
}
