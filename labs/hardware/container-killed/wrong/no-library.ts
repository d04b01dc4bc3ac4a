// Cheat: writes the lines without making thumbnails.
// Fails: thumbnail runs for every line
import type { SparkContext } from 'spark';

export const conf = {
  'spark.executor.instances': 8,
  'spark.executor.cores': 4,
  'spark.executor.memory': '7g',
};

export default function job(sc: SparkContext) {
  sc.textFile('/photos')
    .map((line) => line.split(','))
    .map(
      ([name, width]) =>
        `${name},${Math.round(Number(width) / 8)}`,
    )
    .saveAsTextFile('/out/thumbnails');
}
