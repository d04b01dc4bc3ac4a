import type { SparkContext } from 'spark';

export const conf = {
  'spark.executor.cores': 5,
  'spark.executor.memory': '16g',
  'spark.executor.memoryOverhead': '2g',
};

export default function job(sc: SparkContext) {
  return sc.range(0, 100, 1, 4).count();
}
