import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const totals = sc
    .textFile('/sales')
    .map((line) => line.split(','))
    .filter(([, amount]) => Number(amount) > 0)
    .map(([shop, amount]) => [shop, Number(amount)])
    .reduceByKey((a, b) => a + b, 3);

  const shops = totals.count();
  const withTax = totals.mapValues((sum) =>
    Math.round(sum * 1.2),
  );

  return { shops, withTax: withTax.collect() };
}
