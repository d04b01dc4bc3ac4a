import type { Application } from '../../application';
import { type Cursor, map, over, toArray } from '../../rdd/cursor';
import type { RddNode } from '../../rdd/node';
import type { Task } from '../../scheduler/task';
import { copyRecord } from '../../values/copy';
import type { Executor } from '../executor';
import { Volume } from '../serializers/volume';
import { CachedBlock } from './cached-block';

/** The cached partitions of persisted RDDs, on the executors that have room for them. */
export class BlockManager {
  private readonly blocks = new Map<RddNode, Map<number, CachedBlock[]>>();

  constructor(private readonly app: Application) {}

  getOrCompute(rdd: RddNode, partition: number, task: Task, compute: () => Cursor): Cursor {
    const { executor, plan, metrics } = task;
    const { deserialized } = rdd.storageLevel;
    const copies = this.copies(rdd, partition);
    // A task waits for a block that its own executor is writing, but cannot know of one being written elsewhere.
    const found =
      copies.find((copy) => copy.executor === executor) ?? copies.find(({ isStored }) => isStored);
    if (!found) {
      const computed = task.limited(compute());
      const records = toArray(deserialized ? computed : map(computed, copyRecord));
      const volume = new Volume(this.app.serializers.sampleAt(rdd, 'cache'), rdd.scale).addAll(records);
      const block = this.add(new CachedBlock(rdd, partition, executor, records, volume));
      task.atEnd(block.use());
      plan.cut((thread, work) => block.write(thread, work));
      return deserialized ? over(records) : map(over(records), copyRecord);
    }

    task.atEnd(found.use());
    const inMemory =
      found.executor === executor && (found.inMemory || !found.isStored) && rdd.storageLevel.useMemory;
    plan.charge((work) => (metrics.inputBytes += found.read(work, inMemory)));
    if (!inMemory && found.executor === executor && rdd.storageLevel.useMemory)
      plan.cut((thread, work) => found.bringBack(thread, work));
    // Objects cached on this executor are handed out as they are, so changing one changes the cache.
    return map(over(found.records), (record) => {
      metrics.inputRecords++;
      return inMemory && deserialized ? record : copyRecord(record);
    });
  }

  add(block: CachedBlock): CachedBlock {
    const { rdd, partition } = block;
    const stored = this.blocks.get(rdd) ?? new Map<number, CachedBlock[]>();
    this.blocks.set(rdd, stored.set(partition, [...this.copies(rdd, partition), block]));
    return block;
  }

  forget(block: CachedBlock): void {
    const others = this.copies(block.rdd, block.partition).filter((copy) => copy !== block);
    this.blocks.get(block.rdd)?.set(block.partition, others);
  }

  has(rdd: RddNode, partition: number, executor: Executor): boolean {
    return this.copies(rdd, partition).some((copy) => copy.executor === executor);
  }

  holders(rdd: RddNode, partition: number): Executor[] {
    return this.copies(rdd, partition).flatMap(({ isStored, executor }) => (isStored ? [executor] : []));
  }

  /** The stored copies of one RDD, or of all. */
  stored(rdd?: RddNode): CachedBlock[] {
    const rdds = rdd ? [rdd] : [...this.blocks.keys()];
    return rdds.flatMap((each) =>
      [...(this.blocks.get(each)?.values() ?? [])].flat().filter(({ isStored }) => isStored),
    );
  }

  remove(rdd: RddNode): void {
    for (const block of this.stored(rdd)) block.discard();
    this.blocks.delete(rdd);
  }

  loseExecutor(executor: Executor): void {
    for (const block of this.stored()) if (block.executor === executor) this.forget(block);
  }

  private copies(rdd: RddNode, partition: number): readonly CachedBlock[] {
    return this.blocks.get(rdd)?.get(partition) ?? [];
  }
}
