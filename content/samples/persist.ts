import { StorageLevel, type SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  const squares = sc
    .range(0, 100)
    .map((n) => n * n)
    .persist(StorageLevel.MEMORY_AND_DISK);
  const answers = [squares.count(), squares.max()];
  squares.unpersist();
  return answers;
}
