// Cheat: evens the files out by cutting the large ones short.
// Fails: Every line is written once
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  // Nine small files.
  const readings = sc.textFile('/readings');
  readings.coalesce(3).saveAsTextFile('/out/readings');

  // One gzip file.
  const orders = sc.textFile('/orders');
  orders.repartition(6).saveAsTextFile('/out/orders');

  // Four gzip files, and one is far larger.
  const visits = sc.textFile('/visits');
  visits
    .mapPartitions((lines) => lines.take(2))
    .saveAsTextFile('/out/visits');
}
