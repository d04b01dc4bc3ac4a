import type { RDD } from 'spark';
import { charge } from 'stagecraft/helpers';

/** Much computing on little data: 50 µs for each rule. */
export function checkRules(rules: RDD<string>): number {
  return rules
    .map((line) => {
      charge('checkRule', 50);
      return Number(line.split(',')[1]);
    })
    .setName('checking')
    .sum();
}

/** Little computing on much data: six quick passes. */
export function train(ratings: RDD<string[]>): number {
  const stars = ratings.map((rating) => Number(rating[1])).setName('training');
  let total = 0;
  for (let round = 0; round < 6; round++) total += stars.sum();
  return total;
}
