// Mistake: cutting the salt off at an underscore cuts the key too.
// Fails: /out/visitors holds the right lines
import type { SparkContext } from 'spark';
import { pairsIn, saltOf } from '../helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/views')
    .map(([page, visitor]) => [
      `${saltOf(visitor, 256)}_${page}`,
      visitor,
    ])
    .groupByKey(32)
    .map(([key, visitors]) => [
      key.split('_')[1],
      new Set(visitors).size,
    ])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/visitors');
}
