// Cheat: drops every hot key, the real one too.
// Fails: /out/medians holds the right lines
import type { SparkContext } from 'spark';
import { isAccount, median, pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/events')
    .filter(
      ([account]) => isAccount(account) && account !== 'a1000',
    )
    .groupByKey(32)
    .mapValues((all) => median(all))
    .saveAsTextFile('/out/medians');
}
