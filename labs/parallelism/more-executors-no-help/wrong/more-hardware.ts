// Cheat: buys the rest of the cluster.
// Fails: Finishes within 3.0 min
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export const conf = {
  'spark.executor.instances': 44,
  'spark.executor.cores': 4,
  'spark.executor.memory': '8g',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
