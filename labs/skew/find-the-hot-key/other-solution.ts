import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const calls = pairsIn(sc, '/calls');

  const counts = calls.sample(false, 0.01, 7).countByKey();
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}
