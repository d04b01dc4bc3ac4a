import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/ratings')
    .map((line) => line.split(','))
    .map(([, film, stars]) => [film, Number(stars)])
    .groupByKey()
    .mapValues(
      (all) => all.reduce((a, b) => a + b) / all.length,
    )
    .mapValues((average) => average.toFixed(2))
    .saveAsTextFile('/out/averages');
}
