import type { BlockManager } from '../cluster/block-manager';
import { indices, type RddNode } from '../rdd/node';
import { StorageLevel } from '../rdd/storage-level';

/**
 * What the driver believes about where partitions are. As in Spark, it looks at the cache once and keeps the
 * answer until a job starts or a map stage ends, so a `coalesce` right after the action that filled a cache
 * does not see that cache yet.
 */
export class Locations {
  private readonly cached = new Map<RddNode, readonly (string | undefined)[]>();

  constructor(private readonly blocks: BlockManager) {}

  forget(): void {
    this.cached.clear();
  }

  isFullyCached(rdd: RddNode): boolean {
    const hosts = this.cachedHosts(rdd);
    return hosts.length === rdd.numPartitions && !hosts.includes(undefined);
  }

  /** The cache's host, else the RDD's own preference, else the first that a narrow ancestor has. */
  preferredHosts(rdd: RddNode, partition: number, visited = new Set<string>()): readonly string[] {
    const place = `${rdd.id}/${partition}`;
    if (visited.has(place)) return [];
    visited.add(place);
    const cachedOn = this.cachedHosts(rdd).at(partition);
    const own = cachedOn === undefined ? rdd.preferredLocations(partition) : [cachedOn];
    if (own.length > 0) return own;
    for (const dependency of rdd.dependencies) {
      if (dependency.kind === 'shuffle') continue;
      for (const parent of dependency.parents(partition)) {
        const hosts = this.preferredHosts(dependency.rdd, parent, visited);
        if (hosts.length > 0) return hosts;
      }
    }
    return [];
  }

  private cachedHosts(rdd: RddNode): readonly (string | undefined)[] {
    let hosts = this.cached.get(rdd);
    if (!hosts) {
      const persisted = rdd.storageLevel !== StorageLevel.NONE;
      hosts = persisted
        ? indices(rdd.numPartitions).map((partition) => this.blocks.hostOf(rdd, partition))
        : [];
      this.cached.set(rdd, hosts);
    }
    return hosts;
  }
}
