import type { SparkContext } from 'spark';
import { charged, pairsIn } from './helpers';

export default function job(sc: SparkContext) {
  const clicks = pairsIn(sc, '/clicks');
  const ads = pairsIn(sc, '/ads');

  const copies = ads
    .cartesian(sc.range(0, 14, 1, 1))
    .map(([[ad, name], salt]) => [[ad, salt], name]);

  clicks
    .map(([ad, id]) => [[ad, Number(id) % 14], id])
    .join(copies, 256)
    .map(([, [id, name]]) => charged(id, name))
    .saveAsTextFile('/out/clicks');
}
