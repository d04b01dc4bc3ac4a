// Mistake: pays for a whole extra shuffle to change the count.
// Fails: Runs at most 3 shuffles
import type { SparkContext } from 'spark';
import { viewsPerPage, visitorsPerPage } from '../helpers';

export default function job(sc: SparkContext) {
  const views = sc
    .textFile('/clicks')
    .map((line) => line.split(','))
    .map(([user, page]) => [[user, page], 1])
    .reduceByKey((a, b) => a + b, 48)
    .repartition(16);

  return {
    visitors: visitorsPerPage(views).collect(),
    views: viewsPerPage(views).collect(),
  };
}
