import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const small = sc
    .parallelize(['de', 'fr'])
    .map((code) => [code, code.toUpperCase()]);
  const names = sc.broadcast(small.collectAsMap());
  return sc
    .parallelize(['fr', 'xx', 'de'])
    .map((code) => names.value.get(code) ?? '?')
    .collect();
}
