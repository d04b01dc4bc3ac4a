// Mistake: the heap was never what was full.
// Fails: The job finishes
import type { SparkContext } from 'spark';
import { Codec } from '../helpers';

export const conf = {
  'spark.executor.instances': 4,
  'spark.executor.cores': 4,
  'spark.executor.memory': '14g',
};

export default function job(sc: SparkContext) {
  sc.textFile('/photos')
    .mapPartitions((photos) => {
      const codec = new Codec();
      return photos.map((photo) => codec.thumbnail(photo));
    })
    .saveAsTextFile('/out/thumbnails');
}
