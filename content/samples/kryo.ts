import type { SparkContext } from 'spark';

export const conf = {
  'spark.serializer':
    'org.apache.spark.serializer.KryoSerializer',
  'spark.kryo.classesToRegister': 'Point',
};

class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

export default function job(sc: SparkContext) {
  return sc
    .range(0, 100)
    .map((n) => new Point(n, n))
    .repartition(4)
    .count();
}
