import type { SparkContext } from 'spark';
import { pairsIn } from './helpers';

export const conf = {
  'spark.executor.instances': 3,
  'spark.executor.cores': 4,
  'spark.executor.memory': '4g',
  'spark.default.parallelism': 24,
};

export default function job(sc: SparkContext) {
  pairsIn(sc, '/usage')
    .mapValues(Number)
    .reduceByKey((a, b) => a + b)
    .join(pairsIn(sc, '/regions'))
    .map(([, [kwh, region]]) => [region, kwh])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/regions');
}
