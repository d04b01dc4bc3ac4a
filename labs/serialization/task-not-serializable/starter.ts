import type { SparkContext } from 'spark';
import { GeoClient, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const geo = new GeoClient();

  pairsIn(sc, '/logins')
    .map(([user, address]) => `${user},${geo.zoneOf(address)}`)
    .saveAsTextFile('/out/located');
}
