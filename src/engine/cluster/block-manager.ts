import { type Cursor, map, over, toArray } from '../rdd/cursor';
import type { RddNode } from '../rdd/node';
import type { Task } from '../scheduler/task';
import { copyRecord } from '../values/copy';
import type { Executor } from './executors';

interface Block {
  records: unknown[];
  executor: Executor;
}

/** The cached partitions of persisted RDDs, on whichever executor computed them. */
export class BlockManager {
  private readonly blocks = new Map<RddNode, Map<number, Block>>();

  getOrCompute(rdd: RddNode, partition: number, task: Task, compute: () => Cursor): Cursor {
    const { deserialized } = rdd.storageLevel;
    const stored = this.blocks.get(rdd) ?? new Map<number, Block>();
    this.blocks.set(rdd, stored);
    let block = stored.get(partition);
    const hit = block !== undefined;
    if (!block) {
      const computed = task.limited(compute());
      block = {
        records: toArray(deserialized ? computed : map(computed, copyRecord)),
        executor: task.executor,
      };
      stored.set(partition, block);
    }
    // Objects cached on this executor are handed out as they are, so changing one changes the cache.
    const records =
      deserialized && block.executor === task.executor
        ? over(block.records)
        : map(over(block.records), copyRecord);
    if (!hit) return records;
    return map(records, (record) => {
      task.metrics.inputRecords++;
      return record;
    });
  }

  hostOf(rdd: RddNode, partition: number): string | undefined {
    return this.blocks.get(rdd)?.get(partition)?.executor.host;
  }

  summary(rdd: RddNode): { partitions: number } {
    return { partitions: this.blocks.get(rdd)?.size ?? 0 };
  }

  remove(rdd: RddNode): void {
    this.blocks.delete(rdd);
  }
}
