import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/views')
    .distinct(32)
    .mapValues(() => 1)
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/visitors');
}
