import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const lines = sc.textFile('/play');
  const words = lines.flatMap((line) => line.split(' '));
  return words.countByValue();
}
