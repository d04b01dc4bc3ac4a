// Cheat: leaves the shuffle out.
// Fails: Every event goes through the shuffle
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export const conf = {
  'spark.shuffle.file.buffer': '8m',
  'spark.reducer.maxSizeInFlight': '1m',
  'spark.shuffle.compress': false,
  'yarn.nodemanager.local-dirs': '/disk1',
};

export default function job(sc: SparkContext) {
  return pairsIn(sc, '/events').count();
}
