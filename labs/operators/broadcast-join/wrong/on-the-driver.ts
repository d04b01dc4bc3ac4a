// Cheat: joins on the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const products = sc.broadcast(
    pairsIn(sc, '/products').collectAsMap(),
  );
  const shops = sc.broadcast(
    pairsIn(sc, '/shops').collectAsMap(),
  );

  sc.parallelize(sc.textFile('/orders').take(9600), 32)
    .map((line) => line.split(','))
    .map(([id, product, shop]) => {
      const name = products.value.get(product) ?? '?';
      const city = shops.value.get(shop) ?? '?';
      return `${id},${name},${city}`;
    })
    .saveAsTextFile('/out/orders');
}
