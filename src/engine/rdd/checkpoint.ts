import { writeFile } from '../cluster/cost/files';
import { Volume } from '../cluster/serializers/volume';
import { copyRecord } from '../values/copy';
import { map, toArray } from './cursor';
import type { RddNode } from './node';
import { CheckpointRdd } from './sources';

/** After a job, saves the nearest RDDs that were marked for checkpointing, each with a job of its own. */
export function writeCheckpoints(rdd: RddNode): void {
  if (rdd.checkpoint.seen) return;
  rdd.checkpoint.seen = true;
  if (!rdd.checkpoint.wanted) {
    for (const dependency of rdd.dependencies) writeCheckpoints(dependency.rdd);
    return;
  }
  const { app } = rdd;
  const saved = app.runJob(
    rdd,
    (input, { plan }) => {
      const records = toArray(map(input, copyRecord));
      const volume = new Volume(app.serializers.sampleAt(rdd, 'checkpoint'), rdd.scale).addAll(records);
      plan.charge((work) => writeFile(work, work.serialize(volume, { serializer: app.serializers.chosen })));
      return { records, volume };
    },
    { internal: true, sendsResult: false },
  );
  rdd.replaceLineage(new CheckpointRdd(app, saved, rdd.partitioner));
}
