// Mistake: one key is one task, at any width.
// Fails: No task gets more than 12% of the records from a shuffle
import type { SparkContext } from 'spark';
import { isAccount, median, pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/events')
    .groupByKey(512)
    .filter(([account]) => isAccount(account))
    .mapValues((all) => median(all))
    .saveAsTextFile('/out/medians');
}
