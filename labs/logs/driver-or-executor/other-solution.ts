import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/payments')
    .map((line) => line.split(','))
    .map(([, shop, amount]) => [
      shop,
      Number(amount.replace(/\D/g, '')),
    ])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/totals');
}
