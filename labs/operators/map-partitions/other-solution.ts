import type { SparkContext } from 'spark';
import { AgentParser } from './helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/visits')
    .mapPartitions(function* (lines) {
      const parser = new AgentParser();
      for (const line of lines) yield parser.browser(line);
    })
    .map((browser) => [browser, 1])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/browsers');
}
