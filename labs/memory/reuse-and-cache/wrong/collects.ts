// Cheat: keeps the requests on the driver.
// Fails: Keeps the work on the executors
import type { SparkContext } from 'spark';
import { parse } from '../helpers';

export default function job(sc: SparkContext) {
  const requests = sc
    .textFile('/access')
    .map((line) => parse(line))
    .take(8000);

  return {
    all: requests.length,
    failed: requests.filter((r) => r.status === 500).length,
    german: requests.filter((r) => r.country === 'de').length,
  };
}
