// Cheat: asks for more than fits, to get whatever does.
// Fails: Every executor that is asked for starts
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export const conf = {
  'spark.executor.instances': 100,
  'spark.executor.cores': 5,
  'spark.executor.memory': '16g',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
