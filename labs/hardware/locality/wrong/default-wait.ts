// Mistake: goes back to one wait for both.
// Fails: Checking the rules takes at most 15 s
import type { SparkContext } from 'spark';
import { checkRules, train } from '../helpers';

export const conf = {
  'spark.locality.wait': '3s',
};

export default function job(sc: SparkContext) {
  const rules = checkRules(sc.textFile('/rules.csv', 24));

  const ratings = sc
    .textFile('/ratings')
    .map((line) => line.split(','))
    .cache();
  ratings.count();
  return { rules, model: train(ratings) };
}
