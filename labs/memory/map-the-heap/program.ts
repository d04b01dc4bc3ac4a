import type { SparkContext } from 'spark';

export const conf = {
  'spark.executor.memory': '8g',
  'spark.memory.fraction': 0.6,
  'spark.memory.storageFraction': 0.4,
};

export default function job(sc: SparkContext) {
  const numbers = sc.range(0, 1000, 1, 4).cache();
  return numbers.count();
}
