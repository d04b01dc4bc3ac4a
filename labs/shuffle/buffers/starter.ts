import { HashPartitioner, type SparkContext } from 'spark';
import { pairsIn } from './helpers';

export const conf = {
  'spark.shuffle.file.buffer': '8m',
  'spark.reducer.maxSizeInFlight': '1m',
  'spark.shuffle.compress': false,
  'yarn.nodemanager.local-dirs': '/disk1',
};

export default function job(sc: SparkContext) {
  return pairsIn(sc, '/events')
    .partitionBy(new HashPartitioner(160))
    .count();
}
