import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const clicks = sc
    .textFile('/clicks')
    .map((line) => line.split(','))
    .cache();

  for (let pass = 0; pass < 3; pass++)
    clicks.map(([user, page]) => `${user} ${page}`).count();
}
