import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const large = sc.range(0, 1000).map((id) => ['hot', id]);
  const small = sc
    .parallelize(['hot'])
    .map((key) => [key, 'a name']);

  const salted = large.map(([key, id]) => [[key, id % 4], id]);
  const copies = small.flatMap(([key, name]) =>
    [0, 1, 2, 3].map((salt) => [[key, salt], name] as const),
  );
  return salted.join(copies).count();
}
