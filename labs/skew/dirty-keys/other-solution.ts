import type { SparkContext } from 'spark';
import { median, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  pairsIn(sc, '/events')
    .filter(
      ([account]) => account !== '' && account !== 'unknown',
    )
    .groupByKey(64)
    .mapValues((all) => median(all))
    .saveAsTextFile('/out/medians');
}
