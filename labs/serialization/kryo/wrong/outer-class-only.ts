// Mistake: a class inside a registered class needs registering too.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { parseOrder } from '../helpers';

export const conf = {
  'spark.serializer':
    'org.apache.spark.serializer.KryoSerializer',
  'spark.kryo.classesToRegister': 'Order',
};

export default function job(sc: SparkContext) {
  return sc
    .textFile('/orders')
    .map((line) => parseOrder(line))
    .repartition(16)
    .filter((order) => order.cents > 9000)
    .map((order) => `order-${order.id}-needs-review`)
    .repartition(2)
    .collect();
}
