import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const words = sc.parallelize(['a', 'quick', 'ox', 'jumped']);
  const longest = words.top(2, (a, b) => a.length - b.length);
  return [words.count(), longest];
}
