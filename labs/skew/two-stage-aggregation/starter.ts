import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/views')
    .groupByKey(32)
    .mapValues((visitors) => new Set(visitors).size)
    .saveAsTextFile('/out/visitors');
}
