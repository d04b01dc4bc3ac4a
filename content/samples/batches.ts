import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const batches = sc.longAccumulator();
  sc.range(0, 500, 1, 2).foreachPartition((rows) => {
    // Connect here, and send each batch.
    rows.grouped(100).forEach(() => batches.add(1));
  });
  return batches.value;
}
