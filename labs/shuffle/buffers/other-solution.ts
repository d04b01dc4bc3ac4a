import { HashPartitioner, type SparkContext } from 'spark';
import { pairsIn } from './helpers';

export const conf = {
  'yarn.nodemanager.local-dirs': '/disk1,/disk2,/disk3,/disk4',
  'spark.io.compression.codec': 'zstd',
};

export default function job(sc: SparkContext) {
  return pairsIn(sc, '/events')
    .partitionBy(new HashPartitioner(160))
    .count();
}
