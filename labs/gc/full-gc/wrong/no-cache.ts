// Cheat: has no cache to collect.
// Fails: parse runs once for every line
import type { SparkContext } from 'spark';
import { parse } from '../helpers';

export const conf = {
  'spark.memory.fraction': 0.95,
};

export default function job(sc: SparkContext) {
  const requests = sc
    .textFile('/access')
    .map((line) => parse(line));

  return ['de', 'us', 'fr', 'br'].map((country) =>
    requests
      .map((r) => `${r.country} ${r.path} ${r.status}`)
      .filter((row) => row.startsWith(country))
      .count(),
  );
}
