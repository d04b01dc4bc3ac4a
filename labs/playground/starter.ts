import type { SparkContext } from 'spark';

export const conf = { 'spark.master': 'local[4]' };

export default function job(sc: SparkContext) {
  const numbers = sc.range(1, 13, 1, 4);

  return {
    merged: numbers.coalesce(2).glom().collect(),
    dealt: numbers.repartition(3).glom().collect(),
  };
}
