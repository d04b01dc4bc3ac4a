import type { SparkContext } from 'spark';
import { route } from './helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/scans')
    .map((line) => line.split(','))
    .map(([parcel, depot]) => [depot, parcel])
    .groupByKey(32)
    .flatMap(([depot, parcels]) =>
      parcels.map((parcel) => [route(depot, parcel), 1]),
    )
    .reduceByKey((a, b) => a + b, 64)
    .saveAsTextFile('/out/routes');
}
