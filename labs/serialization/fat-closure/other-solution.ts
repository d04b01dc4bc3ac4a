import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const prices = pairsIn(sc, '/prices').mapValues(Number);

  return pairsIn(sc, '/sold')
    .coalesce(8)
    .mapValues(Number)
    .reduceByKey((a, b) => a + b)
    .join(prices)
    .map(([, [count, cents]]) => count * cents)
    .sum();
}
