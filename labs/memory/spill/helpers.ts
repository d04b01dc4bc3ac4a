import type { RDD, SparkContext } from 'spark';

/** Reads lines of two fields as pairs. */
export function pairsIn(
  sc: SparkContext,
  path: string,
): RDD<[string, string]> {
  return sc
    .textFile(path)
    .map((line) => line.split(','))
    .map(([key, value]) => [key, value]);
}
