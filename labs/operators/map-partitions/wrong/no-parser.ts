// Cheat: imitates the parser.
// Fails: browser runs for every line
import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  sc.textFile('/visits')
    .map((line) => {
      return line.split(',')[1].split('/')[0];
    })
    .map((browser) => [browser, 1])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/browsers');
}
