import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const pairs = sc
    .range(0, 9000)
    .map((n) => [n % 3 === 0 ? 0 : n, n]);
  const counts = pairs
    .sample(false, 0.05, 1)
    .mapValues(() => 1)
    .reduceByKey((a, b) => a + b);
  return counts
    .top(1, (a, b) => a[1] - b[1])
    .map(([key]) => key);
}
