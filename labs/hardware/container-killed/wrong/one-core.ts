// Mistake: is safe, with most of the cluster idle.
// Fails: Finishes within 5.0 min
import type { SparkContext } from 'spark';
import { Codec } from '../helpers';

export const conf = {
  'spark.executor.instances': 8,
  'spark.executor.cores': 1,
  'spark.executor.memory': '6g',
  'spark.executor.memoryOverhead': '2g',
};

export default function job(sc: SparkContext) {
  sc.textFile('/photos')
    .mapPartitions((photos) => {
      const codec = new Codec();
      return photos.map((photo) => codec.thumbnail(photo));
    })
    .saveAsTextFile('/out/thumbnails');
}
