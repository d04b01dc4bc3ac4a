import type { SparkContext } from 'spark';
import { isAccount, median, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/events')
    .groupByKey(32)
    .filter(([account]) => isAccount(account))
    .mapValues((all) => median(all))
    .saveAsTextFile('/out/medians');
}
