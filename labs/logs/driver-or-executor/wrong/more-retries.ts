// Mistake: a bad record is as bad on the tenth attempt.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { parsePayment } from '../helpers';

export const conf = {
  'spark.task.maxFailures': 10,
};

export default function job(sc: SparkContext) {
  sc.textFile('/payments')
    .map((line) => parsePayment(line))
    .map((payment) => [payment.shop, payment.cents])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/totals');
}
