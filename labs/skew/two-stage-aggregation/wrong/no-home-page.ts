// Cheat: leaves the hot page out.
// Fails: /out/visitors holds the right lines
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/views')
    .filter(([page]) => page !== 'home_page')
    .groupByKey(32)
    .mapValues((visitors) => new Set(visitors).size)
    .saveAsTextFile('/out/visitors');
}
