import type { SparkContext } from 'spark';
import { connect } from './helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/balances').foreach((row) => {
    const connection = connect();
    connection.insert([row]);
  });
}
