import type { Application } from '../../application';
import { type Cursor, END, flatMap, over } from '../../rdd/cursor';
import type { ShuffleDependency } from '../../rdd/dependency';
import { indices } from '../../rdd/node';
import type { Task } from '../../scheduler/task';
import type { ShuffleTrace } from '../../trace/types';
import { copyRecord } from '../../values/copy';
import type { Executor } from '../executor';
import { Volume } from '../serializers/volume';
import { Fetch, FetchFailed } from './fetch';
import { blocksAtScale, formatOf, sampleOf, ShuffleFiles } from './files';
import type { MapOutput, ShuffleBlock } from './writer';

interface Shuffle {
  /** The executor of each finished map task. */
  maps: Map<number, Executor>;
  byReducer: Map<number, ShuffleBlock[]>;
  files: ShuffleFiles;
}

/** A reducer prefers an executor that holds this share of its input, in shuffles below this width. */
const LOCALITY = { share: 0.2, maxWidth: 1000 };

/** The map outputs of every shuffle. They outlive the job, which is what lets a later one skip a stage. */
export class ShuffleStore {
  private readonly shuffles = new Map<number, Shuffle>();

  constructor(private readonly app: Application) {}

  filesOf(dependency: ShuffleDependency): ShuffleFiles {
    return this.of(dependency).files;
  }

  register(dependency: ShuffleDependency, { partition, executor }: Task, output: MapOutput): void {
    const { maps, byReducer } = this.of(dependency);
    if (maps.has(partition)) return;
    maps.set(partition, executor);
    for (const [reducer, block] of output) {
      if (byReducer.get(reducer)?.push(block) === undefined) byReducer.set(reducer, [block]);
    }
  }

  holdsFiles(executor: Executor): boolean {
    return [...this.shuffles.values()].some(({ maps }) => [...maps.values()].includes(executor));
  }

  /** Forgets the outputs on these executors, so that their map tasks count as missing. */
  lose(isLost: (executor: Executor) => boolean): void {
    for (const { maps, byReducer } of this.shuffles.values()) {
      const before = maps.size;
      for (const [mapId, executor] of maps) if (isLost(executor)) maps.delete(mapId);
      if (maps.size === before) continue;
      for (const [reducer, blocks] of byReducer)
        byReducer.set(
          reducer,
          blocks.filter(({ mapId }) => maps.has(mapId)),
        );
    }
  }

  missingMaps(dependency: ShuffleDependency): number[] {
    const { maps } = this.of(dependency);
    return indices(dependency.rdd.numPartitions).filter((mapId) => !maps.has(mapId));
  }

  isAvailable(dependency: ShuffleDependency): boolean {
    return this.of(dependency).maps.size === dependency.rdd.numPartitions;
  }

  /** A reducer's blocks in map order, whichever map finished first. */
  blocks(dependency: ShuffleDependency, reducer: number): readonly ShuffleBlock[] {
    return (
      this.of(dependency)
        .byReducer.get(reducer)
        ?.sort((a, b) => a.mapId - b.mapId) ?? []
    );
  }

  /** All that a reducer has to read. */
  volumeOf(dependency: ShuffleDependency, reducer: number): Volume {
    const volume = new Volume(sampleOf(dependency), dependency.rdd.scale);
    for (const { keys, rough } of this.blocks(dependency, reducer)) {
      volume.records += keys.length;
      volume.rough += rough;
    }
    return volume;
  }

  read(dependency: ShuffleDependency, reducer: number, task: Task): Cursor {
    if (!this.isAvailable(dependency)) throw new FetchFailed(dependency.shuffleId, reducer);
    const { metrics } = task;
    const blocks = this.blocks(dependency, reducer);
    const progress = { read: 0 };
    if (blocks.length > 0) this.chargeFetch(dependency, reducer, task, progress);
    const records = flatMap(over(blocks), (block) => {
      const { keys, values } = block as ShuffleBlock;
      let next = 0;
      return () => (next < keys.length ? [copyRecord(keys[next]), copyRecord(values[next++])] : END);
    });
    return () => {
      const record = records();
      if (record === END) metrics.shuffleReadRecords = metrics.shuffleRecordsSeen;
      else {
        metrics.shuffleRecordsSeen++;
        progress.read++;
      }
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

  describe(): ShuffleTrace[] {
    return [...this.shuffles.values()].flatMap(({ files }) => files.describe() ?? []);
  }

  private chargeFetch(
    dependency: ShuffleDependency,
    reducer: number,
    task: Task,
    progress: { read: number },
  ): void {
    const { metrics, executor, plan } = task;
    const blocks = this.blocks(dependency, reducer);
    const all = this.volumeOf(dependency, reducer);
    plan.charge((work) => {
      // A task that stops early, as for `take`, fetches no further.
      const part = progress.read < all.records ? progress.read / all.count : 1;
      const fetched = blocks.slice(0, Math.ceil(blocks.length * part));
      if (fetched.length === 0) return;
      const streams = blocksAtScale(fetched, dependency.rdd.numPartitions * part, all.scale);
      for (const block of fetched) {
        const local = block.executor.node === executor.node;
        metrics[local ? 'localBlocks' : 'remoteBlocks'] += streams / fetched.length;
        metrics[local ? 'localBytes' : 'remoteBytes'] += block.bytes;
      }
      work.fetches.push(new Fetch(dependency, reducer, fetched, streams / fetched.length, work));
      work.deserialize(all.part(part), formatOf(dependency), streams);
      work.cpu('shuffleReadRecord', all.count * part);
    });
  }

  private of(dependency: ShuffleDependency): Shuffle {
    let shuffle = this.shuffles.get(dependency.shuffleId);
    if (!shuffle) {
      shuffle = { maps: new Map(), byReducer: new Map(), files: new ShuffleFiles(this.app, dependency) };
      this.shuffles.set(dependency.shuffleId, shuffle);
    }
    return shuffle;
  }
}
