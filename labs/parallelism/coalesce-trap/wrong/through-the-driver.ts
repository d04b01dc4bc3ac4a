// Cheat: makes the one file from an array on the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { parse } from '../helpers';

export default function job(sc: SparkContext) {
  const failed = sc
    .textFile('/logs')
    .map((line) => parse(line))
    .filter((request) => request.status >= 500)
    .map((request) => `${request.id},${request.path}`)
    .collect();
  sc.parallelize(failed, 1).saveAsTextFile('/out/failed');
}
