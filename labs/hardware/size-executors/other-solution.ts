import type { SparkContext } from 'spark';
import { score } from './helpers';

export const conf = {
  'spark.executor.instances': 29,
  'spark.executor.cores': 3,
  'spark.executor.memory': '10g',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
