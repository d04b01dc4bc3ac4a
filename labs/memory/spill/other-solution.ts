import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const payments = pairsIn(sc, '/payments');

  payments
    .map(([card, time]) => [time, card])
    .sortByKey(true, 96)
    .saveAsTextFile('/out/by-time');

  payments
    .mapValues(() => 1)
    .reduceByKey((a, b) => a + b, 48)
    .saveAsTextFile('/out/per-card');
}
