import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const prices = pairsIn(sc, '/prices')
    .mapValues(Number)
    .collectAsMap();

  return pairsIn(sc, '/sold')
    .map(
      ([sku, count]) => (prices.get(sku) ?? 0) * Number(count),
    )
    .sum();
}
