import type { SparkContext } from 'spark';
import { score } from './helpers';

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .map((line) => score(line))
    .sum();
}
