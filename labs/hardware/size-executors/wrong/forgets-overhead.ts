// Mistake: divides the node’s memory by three, with no room for overhead.
// Fails: Every executor that is asked for starts
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export const conf = {
  'spark.executor.instances': 17,
  'spark.executor.cores': 5,
  'spark.executor.memory': '18g',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
