import type { RDD } from 'spark';
import { charge } from 'stagecraft/helpers';

/** Much computing on little data: ten rounds, of 30 µs for each rule. */
export function checkRules(rules: RDD<string>): number {
  const weights = rules
    .map((line) => {
      charge('checkRule', 30);
      return Number(line.split(',')[1]);
    })
    .setName('checking');
  let total = 0;
  for (let round = 0; round < 10; round++)
    total += weights.sum();
  return total;
}

/** Little computing on much data: three rounds, for four models at once. */
export function train(ratings: RDD<string[]>): number {
  const stars = ratings.map((rating) => Number(rating[1]));
  const models = stars
    .union(stars)
    .union(stars)
    .union(stars)
    .setName('training');
  let total = 0;
  for (let round = 0; round < 3; round++) total += models.sum();
  return total;
}
