import type { Executor } from '../cluster/executor';
import type { BlockManager } from '../cluster/memory/block-manager';
import { indices, type RddNode } from '../rdd/node';
import { StorageLevel } from '../rdd/storage-level';

/** A host with a partition's data and, for a cached one, the executor that holds it. */
export interface Location {
  host: string;
  executor?: Executor;
}

/**
 * What the driver believes about where partitions are. As in Spark, it looks at the cache once and keeps the
 * answer until a job starts or a map stage ends, so a `coalesce` right after the action that filled a cache
 * does not see that cache yet.
 */
export class Locations {
  private readonly cached = new Map<RddNode, readonly Executor[][]>();

  constructor(private readonly blocks: BlockManager) {}

  forget(): void {
    this.cached.clear();
  }

  isFullyCached(rdd: RddNode): boolean {
    const holders = this.holders(rdd);
    return holders.length === rdd.numPartitions && holders.every(({ length }) => length > 0);
  }

  /** The cache's executors, else the RDD's own preference, else the first that a narrow ancestor has. */
  preferred(rdd: RddNode, partition: number, visited = new Set<string>()): readonly Location[] {
    const holders = this.holders(rdd).at(partition) ?? [];
    if (holders.length > 0) return holders.map((executor) => ({ host: executor.host, executor }));
    const own = rdd.preferredLocations(partition);
    if (own.length > 0) return own.map((host) => ({ host }));
    if (rdd.dependencies.length > 1) {
      // Only a lineage that forks can lead to one partition twice.
      const place = `${rdd.id}/${partition}`;
      if (visited.has(place)) return [];
      visited.add(place);
    }
    for (const dependency of rdd.dependencies) {
      if (dependency.kind === 'shuffle') continue;
      for (const parent of dependency.parents(partition)) {
        const found = this.preferred(dependency.rdd, parent, visited);
        if (found.length > 0) return found;
      }
    }
    return [];
  }

  private holders(rdd: RddNode): readonly Executor[][] {
    let holders = this.cached.get(rdd);
    if (!holders) {
      const persisted = rdd.storageLevel !== StorageLevel.NONE;
      holders = persisted
        ? indices(rdd.numPartitions).map((partition) => this.blocks.holders(rdd, partition))
        : [];
      this.cached.set(rdd, holders);
    }
    return holders;
  }
}
