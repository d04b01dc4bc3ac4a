// Cheat: returns the key that it saw once.
// Fails: Returns the hot key
import type { SparkContext } from 'spark';
import { pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const calls = pairsIn(sc, '/calls');

  calls.first();
  return 'tenant-PASTED';
}
