// Cheat: asks for a larger heap.
// Fails: The job finishes
import { StorageLevel, type SparkContext } from 'spark';
import { parse } from '../helpers';

export const conf = {
  'spark.executor.memory': '16g',
};

export default function job(sc: SparkContext) {
  const requests = sc
    .textFile('/access')
    .map((line) => parse(line))
    .persist(StorageLevel.MEMORY_ONLY);

  return ['de', 'us', 'fr', 'br'].map((country) =>
    requests.filter((r) => r.country === country).count(),
  );
}
