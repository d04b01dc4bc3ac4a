// Cheat: writes everything from the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { connect } from '../helpers';

export default function job(sc: SparkContext) {
  const rows = sc.textFile('/balances').collect();
  const connection = connect();
  for (let at = 0; at < rows.length; at += 100)
    connection.insert(rows.slice(at, at + 100));
}
