import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const products = pairsIn(sc, '/products');
  const shops = pairsIn(sc, '/shops');

  sc.textFile('/orders')
    .map((line) => line.split(','))
    .map(([id, product, shop]) => [product, [id, shop]])
    .leftOuterJoin(products)
    .map(([, [[id, shop], name]]) => [shop, [id, name ?? '?']])
    .leftOuterJoin(shops)
    .map(
      ([, [[id, name], city]]) =>
        `${id},${name},${city ?? '?'}`,
    )
    .saveAsTextFile('/out/orders');
}
