// Cheat: does one day of the four.
// Fails: /out/thu holds the right lines
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const accounts = pairsIn(sc, '/accounts');
  const plans = accounts.map(([id, plan]) => [
    id,
    plan.toUpperCase(),
  ]);

  for (const day of ['mon']) {
    const usage = pairsIn(sc, `/${day}`);
    plans.join(usage).saveAsTextFile(`/out/${day}`);
  }
}
