import type { SparkContext } from 'spark';
import { HOT, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const orders = pairsIn(sc, '/orders');
  const sellers = pairsIn(sc, '/sellers');

  const names = sc.broadcast(
    sellers
      .filter(([seller]) => HOT.includes(seller))
      .collectAsMap(),
  );
  const hot = orders
    .filter(([seller]) => HOT.includes(seller))
    .map(([seller, id]) => [id, names.value.get(seller) ?? '']);
  const rest = orders
    .filter(([seller]) => !HOT.includes(seller))
    .join(sellers, 32)
    .values();

  hot
    .union(rest)
    .map(([id, name]) => `${id},${name}`)
    .saveAsTextFile('/out/orders');
}
