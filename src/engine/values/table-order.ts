import { hashCode } from './hash';
import { finish, mix } from './murmur3';

/**
 * The order in which the JVM's hash tables give their keys back. Spark promises no such order, but a later
 * `repartition`, `sample` or `take` depends on it, so exact partition contents need it.
 */

const EMPTY = -1;

function place(table: Int32Array, slot: number, hash: number): void {
  const mask = table.length - 1;
  let position = hash & mask;
  for (let step = 1; table[position] !== EMPTY; step++) position = (position + step) & mask;
  table[position] = slot;
}

/** Positions in `keys` (given in order of insertion), as Spark's AppendOnlyMap iterates over them. */
export function appendOnlyMapOrder(keys: readonly unknown[]): number[] {
  const order: number[] = [];
  const hashes = new Int32Array(keys.length);
  let table = new Int32Array(64).fill(EMPTY);
  keys.forEach((key, slot) => {
    // The null key is kept beside the table, and comes out first.
    if (key === null || key === undefined) order.push(slot);
    else place(table, slot, (hashes[slot] = finish(mix(0, hashCode(key)), 4)));
    if (slot + 1 > Math.trunc(0.7 * table.length)) {
      const grown = new Int32Array(table.length * 2).fill(EMPTY);
      for (const moved of table) if (moved !== EMPTY) place(grown, moved, hashes[moved]);
      table = grown;
    }
  });
  for (const slot of table) if (slot !== EMPTY) order.push(slot);
  return order;
}

/** The same for java.util.HashMap, as long as no bucket turns into a tree. */
export function javaHashMapOrder(keys: readonly unknown[]): number[] {
  const hashes = keys.map(hashCode).map((hash) => hash ^ (hash >>> 16));
  let capacity = 16;
  hashes.forEach((hash, slot) => {
    // A small table grows, instead of building a tree, when a ninth key lands in one bucket.
    const sharesBucket = (other: number): boolean => ((other ^ hash) & (capacity - 1)) === 0;
    if (capacity < 64 && hashes.slice(0, slot).filter(sharesBucket).length >= 8) capacity *= 2;
    if (slot + 1 > 0.75 * capacity) capacity *= 2;
  });
  const bucket = (slot: number): number => hashes[slot] & (capacity - 1);
  return keys.map((_, slot) => slot).sort((a, b) => bucket(a) - bucket(b));
}
