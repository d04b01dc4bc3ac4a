import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  return sc
    .parallelize(['to be or', 'not to be'])
    .flatMap((line) => line.split(' '))
    .map((word) => [word, 1])
    .reduceByKey((a, b) => a + b)
    .collect();
}
