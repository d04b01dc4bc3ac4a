import type { SparkContext } from 'spark';
import { parse } from './helpers';

export default function job(sc: SparkContext) {
  const [all, failed, german] = sc
    .textFile('/access')
    .map((line) => parse(line))
    .map((r) => [
      1,
      Number(r.status === 500),
      Number(r.country === 'de'),
    ])
    .reduce((a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]);
  return { all, failed, german };
}
