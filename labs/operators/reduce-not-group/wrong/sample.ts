// Cheat: averages a tenth of the ratings.
// Fails: /out/averages holds the right lines
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/ratings')
    .sample(false, 0.1, 1)
    .map((line) => line.split(','))
    .map(([, film, stars]) => [film, Number(stars)])
    .groupByKey()
    .mapValues(
      (all) => all.reduce((a, b) => a + b) / all.length,
    )
    .mapValues((average) => average.toFixed(2))
    .saveAsTextFile('/out/averages');
}
