import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const both = pairsIn(sc, '/products').union(
    pairsIn(sc, '/shops'),
  );
  const names = sc.broadcast(new Map(both.collect()));

  sc.textFile('/orders')
    .map((line) => {
      const [id, ...keys] = line.split(',');
      return [
        id,
        ...keys.map((key) => names.value.get(key) ?? '?'),
      ].join();
    })
    .saveAsTextFile('/out/orders');
}
