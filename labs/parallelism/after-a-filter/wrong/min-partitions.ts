// Mistake: takes minPartitions for a maximum.
// Fails: /out/errors has at most 8 part files
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const errors = sc
    .textFile('/logs', 8)
    .filter((line) => line.includes(' ERROR '));

  errors.saveAsTextFile('/out/errors');
}
