import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/ratings')
    .map((line) => line.split(','))
    .map(([, film, stars]) => [film, Number(stars)])
    .aggregateByKey(
      { sum: 0, count: 0 },
      ({ sum, count }, stars) => ({
        sum: sum + stars,
        count: count + 1,
      }),
      (a, b) => ({
        sum: a.sum + b.sum,
        count: a.count + b.count,
      }),
    )
    .mapValues(({ sum, count }) => sum / count)
    .mapValues((average) => average.toFixed(2))
    .saveAsTextFile('/out/averages');
}
