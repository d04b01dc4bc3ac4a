import type { SparkContext } from 'spark';
import { GeoClient, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  // Each task gets its own copy of this, while it is still empty.
  const lazy: { geo?: GeoClient } = {};

  pairsIn(sc, '/logins')
    .mapPartitionsWithIndex((_, logins) =>
      logins.map(
        ([user, address]) =>
          `${user},${(lazy.geo ??= new GeoClient()).zoneOf(address)}`,
      ),
    )
    .saveAsTextFile('/out/located');
}
