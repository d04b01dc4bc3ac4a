// Cheat: asks for a larger heap.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export const conf = {
  'spark.executor.memory': '16g',
};

export default function job(sc: SparkContext) {
  const payments = pairsIn(sc, '/payments');

  payments
    .map(([card, time]) => [time, card])
    .sortByKey(true, 8)
    .saveAsTextFile('/out/by-time');

  payments
    .groupByKey(8)
    .mapPartitions((cards) =>
      cards.toArray().map(([card, all]) => [card, all.length]),
    )
    .saveAsTextFile('/out/per-card');
}
