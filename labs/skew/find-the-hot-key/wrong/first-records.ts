// Mistake: the first records are not a fair sample.
// Fails: Returns the hot key
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const calls = pairsIn(sc, '/calls');

  const counts = sc.parallelize(calls.take(200)).countByKey();
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}
