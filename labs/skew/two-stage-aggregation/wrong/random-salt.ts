// Mistake: a visitor who gets two salts is counted twice.
// Fails: /out/visitors holds the right lines
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/views')
    .map(([page, visitor]) => [
      [page, Math.floor(256 * Math.random())],
      visitor,
    ])
    .groupByKey(32)
    .map(([[page], visitors]) => [page, new Set(visitors).size])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/visitors');
}
