// Mistake: closures never use Kryo.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { GeoClient, pairsIn } from '../helpers';

export const conf = {
  'spark.serializer':
    'org.apache.spark.serializer.KryoSerializer',
};

export default function job(sc: SparkContext) {
  const geo = new GeoClient();

  pairsIn(sc, '/logins')
    .map(([user, address]) => `${user},${geo.zoneOf(address)}`)
    .saveAsTextFile('/out/located');
}
