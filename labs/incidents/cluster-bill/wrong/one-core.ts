// Mistake: is cheap, and late.
// Fails: Finishes within 2.0 min
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export const conf = {
  'spark.executor.instances': 1,
  'spark.executor.cores': 1,
  'spark.executor.memory': '2g',
};

export default function job(sc: SparkContext) {
  const regions = sc.broadcast(
    pairsIn(sc, '/regions').collectAsMap(),
  );

  pairsIn(sc, '/usage')
    .map(([site, kwh]) => [
      regions.value.get(site) ?? '',
      Number(kwh),
    ])
    .reduceByKey((a, b) => a + b, 16)
    .saveAsTextFile('/out/regions');
}
