// Mistake: a smaller eden has shorter pauses, and many more of them.
// Fails: GC takes at most 10% of the tasks’ time
import type { SparkContext } from 'spark';
import { smoothBlock } from '../helpers';

export const conf = {
  'spark.executor.extraJavaOptions':
    '-XX:+UseParallelGC -Xmn128m',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/blocks')
    .mapPartitions((lines) => [smoothBlock(lines)])
    .sum();
}
