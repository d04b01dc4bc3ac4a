import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const calls = pairsIn(sc, '/calls');

  calls.groupByKey(32).count();
  return 'tenant-?';
}
