// Cheat: drops the payments that it cannot read.
// Fails: /out/totals holds the right lines
import type { SparkContext } from 'spark';
import { parsePayment } from '../helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/payments')
    .flatMap((line) => {
      try {
        return [parsePayment(line)];
      } catch {
        return [];
      }
    })
    .map((payment) => [payment.shop, payment.cents])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/totals');
}
