// Mistake: is groupByKey by another name.
// Fails: Shuffles at most 400 MiB
import type { SparkContext } from 'spark';

function bestThree(scores: number[]): number[] {
  return [...scores].sort((a, b) => b - a).slice(0, 3);
}

export default function job(sc: SparkContext) {
  sc.textFile('/scores')
    .map((line) => line.split(','))
    .map(([, level, points]) => [level, Number(points)])
    .aggregateByKey(
      [] as number[],
      (all, points) => [...all, points],
      (a, b) => [...a, ...b],
    )
    .mapValues((all) => bestThree(all))
    .mapValues((three) => three.join(' '))
    .saveAsTextFile('/out/best');
}
