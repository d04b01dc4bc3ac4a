// Mistake: a connection made on the driver cannot be sent to a task.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { connect } from '../helpers';

export default function job(sc: SparkContext) {
  const connection = connect();
  sc.textFile('/balances').foreach((row) =>
    connection.insert([row]),
  );
}
