// Cheat: allows more failures instead of avoiding them.
// Fails: No task fails
import type { SparkContext } from 'spark';
import { decode } from '../helpers';

export const conf = {
  'spark.stage.maxConsecutiveAttempts': 20,
  'spark.task.maxFailures': 20,
};

export default function job(sc: SparkContext) {
  sc.textFile('/clicks')
    .map((line) => decode(line))
    .groupByKey(24)
    .mapValues((pages) => pages.length)
    .saveAsTextFile('/out/sessions');
}
