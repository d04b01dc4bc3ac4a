// Mistake: an average of averages is not the average.
// Fails: /out/averages holds the right lines
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/ratings')
    .map((line) => line.split(','))
    .map(([, film, stars]) => [film, Number(stars)])
    .reduceByKey((a, b) => (a + b) / 2)
    .mapValues((average) => average.toFixed(2))
    .saveAsTextFile('/out/averages');
}
