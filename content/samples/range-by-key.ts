import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  return sc
    .range(0, 100)
    .map((n) => [n % 2, n])
    .mapValues((n) => [n, n])
    .reduceByKey((a, b) => [
      Math.min(a[0], b[0]),
      Math.max(a[1], b[1]),
    ])
    .mapValues(([least, most]) => most - least)
    .collect();
}
