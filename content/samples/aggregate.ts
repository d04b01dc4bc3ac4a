import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  // The distinct last digits of each key's values.
  return sc
    .range(0, 100)
    .map((n) => [n % 5, n % 10])
    .aggregateByKey(
      new Set<number>(),
      (digits, digit) => digits.add(digit),
      (a, b) => new Set([...a, ...b]),
    )
    .mapValues((digits) => digits.size)
    .collect();
}
