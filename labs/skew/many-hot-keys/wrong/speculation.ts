// Mistake: a copy of a large task is as large.
// Fails: No task gets more than 6.0% of the records from a shuffle
import type { SparkContext } from 'spark';
import { charged, pairsIn } from '../helpers';

export const conf = {
  'spark.speculation': true,
};

export default function job(sc: SparkContext) {
  const clicks = pairsIn(sc, '/clicks');
  const ads = pairsIn(sc, '/ads');

  clicks
    .join(ads, 256)
    .map(([, [id, name]]) => charged(id, name))
    .saveAsTextFile('/out/clicks');
}
