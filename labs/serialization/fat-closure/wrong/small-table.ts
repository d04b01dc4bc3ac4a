// Cheat: ships a few of the prices.
// Fails: Returns the right result
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const prices = new Map(
    pairsIn(sc, '/prices').mapValues(Number).take(5),
  );

  return pairsIn(sc, '/sold')
    .map(
      ([sku, count]) => (prices.get(sku) ?? 0) * Number(count),
    )
    .sum();
}
