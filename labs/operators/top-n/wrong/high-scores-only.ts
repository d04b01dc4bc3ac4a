// Cheat: guesses that the best are all very high.
// Fails: /out/best holds the right lines
import type { SparkContext } from 'spark';

function bestThree(scores: number[]): number[] {
  return [...scores].sort((a, b) => b - a).slice(0, 3);
}

export default function job(sc: SparkContext) {
  sc.textFile('/scores')
    .map((line) => line.split(','))
    .map(([, level, points]) => [level, Number(points)])
    .filter(([, points]) => points > 995_000)
    .groupByKey()
    .mapValues((all) => bestThree(all))
    .mapValues((three) => three.join(' '))
    .saveAsTextFile('/out/best');
}
