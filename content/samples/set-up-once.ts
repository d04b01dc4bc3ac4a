import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  return sc
    .parallelize(['id=7', 'id=42', 'none'], 2)
    .mapPartitions((lines) => {
      const pattern = new RegExp('id=\\d+');
      return lines.filter((line) => pattern.test(line));
    })
    .count();
}
