// Mistake: mapPartitions alone gains nothing.
// Fails: Makes at most one parser for each task
import type { SparkContext } from 'spark';
import { AgentParser } from '../helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/visits')
    .mapPartitions((lines) =>
      lines.map((line) => new AgentParser().browser(line)),
    )
    .map((browser) => [browser, 1])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/browsers');
}
