import { StorageLevel, type SparkContext } from 'spark';
import { pairsIn, parse } from './helpers';

export const conf = {};

export default function job(sc: SparkContext) {
  const requests = sc
    .textFile('/access')
    .map((line) => parse(line))
    .persist(StorageLevel.MEMORY_AND_DISK);
  requests.count();

  // For a check that was done here once.
  const draft = pairsIn(sc, '/clicks')
    .sample(false, 0.2, 1)
    .cache();
  draft.count();

  const users = pairsIn(sc, '/clicks').groupByKey(4).count();
  const failed = requests
    .filter((r) => r.status === 500)
    .count();
  return { users, failed };
}
