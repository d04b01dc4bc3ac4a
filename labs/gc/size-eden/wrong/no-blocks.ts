// Cheat: leaves the work out.
// Fails: smooth runs for every line
import type { SparkContext } from 'spark';

export const conf = {
  'spark.executor.extraJavaOptions':
    '-XX:+UseParallelGC -Xmn400m',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/blocks')
    .map((line) => Number(line.split(',')[1]))
    .sum();
}
