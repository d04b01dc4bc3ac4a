// Mistake: map drops the partitioner, as it could have changed the keys.
// Fails: Shuffles at most 110% as many records as the input has
import { HashPartitioner, type SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const accounts = pairsIn(sc, '/accounts').partitionBy(
    new HashPartitioner(16),
  );
  const plans = accounts.map(([id, plan]) => [
    id,
    plan.toUpperCase(),
  ]);

  for (const day of ['mon', 'tue', 'wed', 'thu']) {
    const usage = pairsIn(sc, `/${day}`);
    plans.join(usage).saveAsTextFile(`/out/${day}`);
  }
}
