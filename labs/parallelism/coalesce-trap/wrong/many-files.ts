// Mistake: is fast, and gives up the single file.
// Fails: /out/failed has exactly 1 part file
import type { SparkContext } from 'spark';
import { parse } from '../helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/logs')
    .map((line) => parse(line))
    .filter((request) => request.status >= 500)
    .map((request) => `${request.id},${request.path}`)
    .coalesce(32)
    .saveAsTextFile('/out/failed');
}
