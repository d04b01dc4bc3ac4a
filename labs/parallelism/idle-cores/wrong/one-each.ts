// Mistake: with one task for each slot, the slowest machine sets the time.
// Fails: Finishes within 5.0 min
import type { SparkContext } from 'spark';
import { score } from '../helpers';

export default function job(sc: SparkContext) {
  return sc
    .textFile('/customers')
    .repartition(150)
    .map((line) => score(line))
    .sum();
}
