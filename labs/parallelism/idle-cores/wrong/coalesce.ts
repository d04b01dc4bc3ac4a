// Mistake: coalesce cannot add partitions.
// Fails: score runs on many cores
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .coalesce(450)
    .map((line) => score(line))
    .sum();
}
