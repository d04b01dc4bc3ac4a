import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  // How many distinct values each key has.
  return sc
    .range(0, 1000)
    .map((n) => ['hot', n % 300])
    .map(([key, value]) => [[key, value % 8], value])
    .groupByKey()
    .map(([[key], values]) => [key, new Set(values).size])
    .reduceByKey((a, b) => a + b)
    .collect();
}
