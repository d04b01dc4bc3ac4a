import { StorageLevel, type SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const names = sc.range(0, 100).map((n) => `name ${n}`);
  return names.persist(StorageLevel.MEMORY_ONLY_SER).count();
}
