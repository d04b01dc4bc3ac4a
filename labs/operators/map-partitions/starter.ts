import type { SparkContext } from 'spark';
import { AgentParser } from './helpers';

export default function job(sc: SparkContext) {
  sc.textFile('/visits')
    .map((line) => {
      const parser = new AgentParser();
      return parser.browser(line);
    })
    .map((browser) => [browser, 1])
    .reduceByKey((a, b) => a + b)
    .saveAsTextFile('/out/browsers');
}
