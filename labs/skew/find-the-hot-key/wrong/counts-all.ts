// Mistake: counts every key, when most are rare.
// Fails: Shuffles at most 5.0% as many records as the input has
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const calls = pairsIn(sc, '/calls');

  const counts = calls
    .mapValues(() => 1)
    .reduceByKey((a, b) => a + b);
  return counts.top(1, (a, b) => a[1] - b[1])[0][0];
}
