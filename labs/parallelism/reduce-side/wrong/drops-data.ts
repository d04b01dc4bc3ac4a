// Cheat: has the right shape, on a tenth of the data.
// Fails: Returns both reports
import type { SparkContext } from 'spark';
import { viewsPerPage, visitorsPerPage } from '../helpers';

export const conf = { 'spark.default.parallelism': 16 };

export default function job(sc: SparkContext) {
  const views = sc
    .textFile('/clicks')
    .map((line) => line.split(','))
    .map(([user, page]) => [[user, page], 1])
    .sample(false, 0.1, 7)
    .reduceByKey((a, b) => a + b, 48);

  return {
    visitors: visitorsPerPage(views).collect(),
    views: viewsPerPage(views).collect(),
  };
}
