// Mistake: captures the tables, so each task gets its own copy.
// Fails: No task unpacks a table of its own
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const products = {
    value: pairsIn(sc, '/products').collectAsMap(),
  };
  const shops = sc.broadcast(
    pairsIn(sc, '/shops').collectAsMap(),
  );

  sc.textFile('/orders')
    .map((line) => line.split(','))
    .map(([id, product, shop]) => {
      const name = products.value.get(product) ?? '?';
      const city = shops.value.get(shop) ?? '?';
      return `${id},${name},${city}`;
    })
    .saveAsTextFile('/out/orders');
}
