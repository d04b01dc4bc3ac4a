import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/plays')
    .map((line) => line.split(','))
    .map(([listener, track]) => [listener, track])
    .groupByKey(48)
    .mapValues((tracks) => new Set(tracks).size)
    .saveAsTextFile('/out/variety');
}
