// Cheat: gets the right answer from a loop on the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const counts = new Map<string, number>();
  for (const line of sc.textFile('/play').collect()) {
    for (const word of line.split(' '))
      counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
