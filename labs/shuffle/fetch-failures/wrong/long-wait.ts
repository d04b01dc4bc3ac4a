// Mistake: sleeps on, long after the pause.
// Fails: Finishes within 6.5 min
import type { SparkContext } from 'spark';
import { decode } from '../helpers';

export const conf = {
  'spark.shuffle.io.retryWait': '5min',
};

export default function job(sc: SparkContext) {
  sc.textFile('/clicks')
    .map((line) => decode(line))
    .groupByKey(24)
    .mapValues((pages) => pages.length)
    .saveAsTextFile('/out/sessions');
}
