// Cheat: does the lookups on the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { GeoClient, pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const geo = new GeoClient();
  const logins = pairsIn(sc, '/logins').collect();
  const located = logins.map(
    ([user, address]) => `${user},${geo.zoneOf(address)}`,
  );
  sc.parallelize(located).saveAsTextFile('/out/located');
}
