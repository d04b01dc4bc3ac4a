import type { SparkContext } from 'spark';
import { Codec } from './helpers';

export const conf = {
  'spark.executor.instances': 16,
  'spark.executor.cores': 2,
  'spark.executor.memory': '2g',
  'spark.executor.memoryOverheadFactor': 1,
};

export default function job(sc: SparkContext) {
  sc.textFile('/photos')
    .mapPartitions((photos) => {
      const codec = new Codec();
      return photos.map((photo) => codec.thumbnail(photo));
    })
    .saveAsTextFile('/out/thumbnails');
}
