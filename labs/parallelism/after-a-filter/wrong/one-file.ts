// Mistake: one file, and so one task to read all the logs.
// Fails: The stage that reads /logs has at least 8 tasks
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const errors = sc
    .textFile('/logs')
    .filter((line) => line.includes(' ERROR '));

  errors.coalesce(1).saveAsTextFile('/out/errors');
}
