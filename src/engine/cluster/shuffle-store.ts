import { type Cursor, END, flatMap, over } from '../rdd/cursor';
import type { ShuffleDependency } from '../rdd/dependency';
import { indices } from '../rdd/node';
import type { Task } from '../scheduler/task';
import { copyRecord } from '../values/copy';
import type { Executor } from './executors';
import type { MapOutput, ShuffleBlock } from './shuffle-writer';

interface Shuffle {
  finishedMaps: Set<number>;
  byReducer: Map<number, ShuffleBlock[]>;
}

/** A reducer prefers an executor that holds this share of its input, in shuffles below this width. */
const LOCALITY = { share: 0.2, maxWidth: 1000 };

/** The map outputs of every shuffle. They outlive the job, which is what lets a later one skip a stage. */
export class ShuffleStore {
  private readonly shuffles = new Map<number, Shuffle>();

  register(dependency: ShuffleDependency, mapId: number, output: MapOutput): void {
    const { finishedMaps, byReducer } = this.of(dependency);
    finishedMaps.add(mapId);
    for (const [reducer, block] of output) {
      if (byReducer.get(reducer)?.push(block) === undefined) byReducer.set(reducer, [block]);
    }
  }

  missingMaps(dependency: ShuffleDependency): number[] {
    const { finishedMaps } = this.of(dependency);
    return indices(dependency.rdd.numPartitions).filter((mapId) => !finishedMaps.has(mapId));
  }

  isAvailable(dependency: ShuffleDependency): boolean {
    return this.of(dependency).finishedMaps.size === dependency.rdd.numPartitions;
  }

  /** A reducer's blocks in map order, whichever map finished first. */
  blocks(dependency: ShuffleDependency, reducer: number): readonly ShuffleBlock[] {
    return (
      this.of(dependency)
        .byReducer.get(reducer)
        ?.sort((a, b) => a.mapId - b.mapId) ?? []
    );
  }

  read(dependency: ShuffleDependency, reducer: number, { metrics, executor }: Task): Cursor {
    const blocks = this.blocks(dependency, reducer);
    for (const block of blocks) {
      const local = block.executor.host === executor.host;
      metrics[local ? 'localBlocks' : 'remoteBlocks']++;
      metrics[local ? 'localBytes' : 'remoteBytes'] += block.bytes;
    }
    const records = flatMap(over(blocks), (block) => {
      const { keys, values } = block as ShuffleBlock;
      let next = 0;
      return () => {
        if (next >= keys.length) return END;
        metrics.shuffleRecordsSeen++;
        return [copyRecord(keys[next]), copyRecord(values[next++])];
      };
    });
    return () => {
      const record = records();
      if (record === END) metrics.shuffleReadRecords = metrics.shuffleRecordsSeen;
      return record;
    };
  }

  preferredHosts(dependency: ShuffleDependency, reducer: number): string[] {
    if (Math.max(dependency.numPartitions, dependency.rdd.numPartitions) >= LOCALITY.maxWidth) return [];
    const held = new Map<Executor, number>();
    let total = 0;
    for (const { executor, bytes } of this.blocks(dependency, reducer)) {
      held.set(executor, (held.get(executor) ?? 0) + bytes);
      total += bytes;
    }
    return [...held].filter(([, bytes]) => bytes >= LOCALITY.share * total).map(([{ host }]) => host);
  }

  private of({ shuffleId }: ShuffleDependency): Shuffle {
    let shuffle = this.shuffles.get(shuffleId);
    if (!shuffle) this.shuffles.set(shuffleId, (shuffle = { finishedMaps: new Set(), byReducer: new Map() }));
    return shuffle;
  }
}
