import type { SparkContext } from 'spark';
import { charged, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const clicks = pairsIn(sc, '/clicks');
  const ads = pairsIn(sc, '/ads');

  clicks
    .join(ads, 256)
    .map(([, [id, name]]) => charged(id, name))
    .saveAsTextFile('/out/clicks');
}
