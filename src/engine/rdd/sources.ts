import type { Application } from '../application';
import { readFile } from '../cluster/cost/files';
import type { Volume } from '../cluster/serializers/volume';
import { illegalArgument } from '../errors';
import type { Task } from '../scheduler/task';
import { copyRecord } from '../values/copy';
import { type Cursor, EMPTY, map, over } from './cursor';
import { RddNode } from './node';
import type { Partitioner } from './partitioner';

/** Where slice `index` of `count` starts, when `length` items are cut by position. */
export function sliceStart(index: number, length: number, count: number): number {
  return Math.floor((index * length) / count);
}

export class ParallelCollectionRdd extends RddNode {
  readonly kind = 'ParallelCollectionRDD';

  constructor(
    app: Application,
    private items: readonly unknown[],
    private readonly numSlices: number,
    private readonly locations: readonly (readonly string[])[] = [],
  ) {
    super(app, []);
  }

  protected countPartitions(): number {
    if (this.numSlices < 1) {
      throw illegalArgument(
        'Positive number of partitions required',
        `${this.step.callSite} asks for ${this.numSlices}.`,
      );
    }
    // Spark cuts the slices now, so later changes to the driver's array are not seen.
    this.items = this.items.slice();
    return this.numSlices;
  }

  protected compute(partition: number): Cursor {
    const start = (slice: number): number => sliceStart(slice, this.items.length, this.numSlices);
    return map(over(this.items.slice(start(partition), start(partition + 1))), copyRecord);
  }

  protected override locate(partition: number): readonly string[] {
    return this.locations[partition] ?? [];
  }
}

export class EmptyRdd extends RddNode {
  readonly kind = 'EmptyRDD';

  constructor(app: Application) {
    super(app, []);
  }

  protected countPartitions(): number {
    return 0;
  }

  protected compute(): Cursor {
    return EMPTY;
  }
}

/** The saved partitions of a checkpointed RDD. */
export class CheckpointRdd extends RddNode {
  readonly kind = 'ReliableCheckpointRDD';

  constructor(
    app: Application,
    private readonly saved: readonly { records: readonly unknown[]; volume: Volume }[],
    partitioner: Partitioner | null,
  ) {
    super(app, [], partitioner);
  }

  protected countPartitions(): number {
    return this.saved.length;
  }

  protected compute(partition: number, task: Task): Cursor {
    const { records, volume } = this.saved[partition];
    const format = { serializer: this.app.serializers.chosen };
    task.plan.charge((work) => {
      task.metrics.inputBytes += volume.storedBytes(format);
      readFile(work, volume.storedBytes(format), []);
      work.deserialize(volume, format);
    });
    return map(over(records), copyRecord);
  }
}
