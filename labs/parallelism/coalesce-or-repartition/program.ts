import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const eight = sc.parallelize([1, 2, 3, 4, 5, 6, 7, 8], 3);
  const four = sc.parallelize([1, 2, 3, 4], 3);

  const a = eight.coalesce(2);
  const b = four.coalesce(4);
  const c = eight.coalesce(2, true);
  const d = four.repartition(4);

  // glom turns each partition into one array.
  return {
    a: a.glom().collect(),
    b: b.glom().collect(),
    c: c.glom().collect(),
    d: d.glom().collect(),
  };
}
