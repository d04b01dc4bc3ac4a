import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  return sc
    .parallelize(['7,1,2,3', '8,4,5,6'])
    .map((line) => line.split(','))
    .map(([id, ...rest]) => [
      Number(id),
      Int32Array.from(rest, Number),
    ])
    .mapValues((values) => values.reduce((a, b) => a + b))
    .collect();
}
