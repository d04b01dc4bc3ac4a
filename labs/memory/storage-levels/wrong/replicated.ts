// Mistake: a second copy halves the room.
// Fails: parse runs once for every line
import { StorageLevel, type SparkContext } from 'spark';
import { parse } from '../helpers';

export const conf = {};

export default function job(sc: SparkContext) {
  const requests = sc
    .textFile('/access')
    .map((line) => parse(line))
    .persist(StorageLevel.MEMORY_ONLY_2);

  return ['de', 'us', 'fr', 'br'].map((country) =>
    requests.filter((r) => r.country === country).count(),
  );
}
