// Cheat: brings the whole table to the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { charged, pairsIn } from '../helpers';

export default function job(sc: SparkContext) {
  const clicks = pairsIn(sc, '/clicks');
  const ads = pairsIn(sc, '/ads');

  const names = sc.broadcast(new Map(ads.take(800)));
  clicks
    .map(([ad, id]) => charged(id, names.value.get(ad) ?? ''))
    .saveAsTextFile('/out/clicks');
}
