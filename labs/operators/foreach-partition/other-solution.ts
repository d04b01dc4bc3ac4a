import type { SparkContext } from 'spark';
import { pooled } from './helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/balances')
    .mapPartitions((rows) => rows.grouped(50))
    .foreach((batch) => pooled().insert(batch));
}
