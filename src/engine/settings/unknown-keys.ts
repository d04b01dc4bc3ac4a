import { closest, distance } from 'fastest-levenshtein';
import { RETIRED } from './retired';
import SPARK_KEYS from './spark-keys.json';
import { SETTINGS } from './table';

/** Under these, names are free or belong to another system. */
const OPEN_FAMILIES =
  /^spark\.(hadoop|hive|executorEnv|yarn\.appMasterEnv|metrics|ssl|sql\.catalog|kubernetes|(driver|executor|task)\.resource|(shuffle|rpc)\.io)\./;

/** Says why a key that is not in the table does nothing: it is retired, not modelled, misspelt, or not Spark's. */
export function unknownKeyWarning(key: string): string {
  if (Object.hasOwn(RETIRED, key)) return `${key} is retired, and has no effect here. ${RETIRED[key]}`;
  const notModelled = `${key} is not modelled: real Spark reads it, but it has no effect here.`;
  if (SPARK_KEYS.includes(key)) return notModelled;
  const lowered = key.slice(0, 200).toLowerCase();
  for (const keys of [Object.keys(SETTINGS), SPARK_KEYS]) {
    const candidates = keys.map((known) => known.toLowerCase());
    const nearest = closest(lowered, candidates);
    if (distance(lowered, nearest) <= 3)
      return `${key} looks misspelt, and has no effect. Did you mean ${keys[candidates.indexOf(nearest)]}?`;
  }
  return OPEN_FAMILIES.test(key) ? notModelled : `${key} is not a setting of Spark, and has no effect.`;
}
