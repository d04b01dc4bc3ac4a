// Mistake: counts merges, which is only right inside one partition.
// Fails: Returns the count of each word
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const lines = sc.textFile('/play');
  const words = lines.flatMap((line) => line.split(' '));
  const ones = words.map((word) => [word, 1]);

  return ones.reduceByKey((count) => count + 1).collect();
}
