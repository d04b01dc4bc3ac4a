import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const skipped = sc.longAccumulator();
  const total = sc
    .parallelize(['12', 'n/a', '30'])
    .flatMap((text) => {
      if (/^\d+$/.test(text)) return [Number(text)];
      skipped.add(1);
      return [];
    })
    .sum();
  return [total, skipped.value];
}
