import { HashPartitioner, type SparkContext } from 'spark';
import { pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const accounts = pairsIn(sc, '/accounts');
  const plans = accounts
    .map(([id, plan]) => [id, plan.toUpperCase()])
    .partitionBy(new HashPartitioner(48));

  for (const day of ['mon', 'tue', 'wed', 'thu']) {
    const usage = pairsIn(sc, `/${day}`);
    plans.join(usage).saveAsTextFile(`/out/${day}`);
  }
}
