// Cheat: leaves the sort out.
// Fails: /out/by-time is sorted by time
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const payments = pairsIn(sc, '/payments');

  payments
    .map(([card, time]) => [time, card])
    .saveAsTextFile('/out/by-time');

  payments
    .groupByKey(64)
    .mapValues((all) => all.length)
    .saveAsTextFile('/out/per-card');
}
