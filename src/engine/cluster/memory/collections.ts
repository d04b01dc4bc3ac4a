import type { Combiners } from '../../rdd/aggregator';
import type { Task } from '../../scheduler/task';
import { KIB } from '../../settings/units';
import { serializedSize } from '../../values/size';
import { ASSUMED } from '../cost/costs';
import { log2 } from '../cost/log2';
import type { Work } from '../cost/work';
import type { Serializer } from '../serializers/serializers';
import { type Mass, share, Volume } from '../serializers/volume';
import type { Thread } from '../thread';
import { Filler, type Spillable } from './spill';

/** The places where a task's records come to rest: hash tables, sorters, and the program's own arrays. */

/** A place in a job, and how many records each one there stands for. */
export interface Site {
  place: object;
  scale: number;
}

/** What a collection adds to each pair: slots in an array that is never full and, in a sorter, a tuple. */
export const SLOT_BYTES = { table: 16, sorter: 40 };

/** A key with fewer values than this stands for many small keys. One with more is a single hot key. */
const HOT_KEY_ROUGH = KIB;

export function sortObjects(work: Work, count: number, distinct = count): void {
  work.cpu('sortCompare', count * log2(Math.min(count, distinct)));
}

export function objectsOnDisk(
  thread: Thread,
  volume: Volume,
  serializer: Serializer,
  sorts: boolean,
): ReturnType<Spillable['onDisk']> {
  const format = thread.app.serializers.format(serializer, 'spark.shuffle.spill.compress');
  const bufferBytes = thread.app.settings.get('spark.shuffle.file.buffer');
  const [write, read] = [thread.newWork(), thread.newWork()];
  // Runs are merged in the order of their hash codes, so each must be sorted first.
  if (sorts) sortObjects(write, volume.count);
  const bytes = write.serialize(volume, format);
  write.disk(bytes, { bufferBytes });
  read.disk(bytes);
  read.deserialize(volume, format);
  read.cpu('mergeRecord', volume.count);
  return { write, read, bytes };
}

export function chargeLookups(work: Work, lookups: number, keys: number): void {
  const tableBytes = keys * 64;
  work.cpu('hashInsert', lookups);
  work.cpu('hashMiss', (lookups * tableBytes) / (tableBytes + ASSUMED.halfMissBytes));
  work.cpu('hashNewKey', keys);
}

/** How many times over a table's values came in, which is 1 if combining shrinks nothing. */
export function repeatsOf({ inserts, firstSize, keys }: Combiners, table: Volume): number {
  const values = table.rough - keys.length * (2 + serializedSize(keys[0]));
  return Math.max(1, (inserts * firstSize) / Math.max(values, keys.length) || 1);
}

/** Notes that the task has filled a hash table on the reading side of a shuffle. */
export function keepTable({ app, plan }: Task, { place, scale }: Site, table: Combiners): void {
  const volume = new Volume(app.serializers.sampleAt(place, 'table', true), scale);
  let largest = 0;
  table.keys.forEach((key, slot) => (largest = Math.max(largest, volume.addPair(key, table.values[slot]))));
  const { inserts } = table;
  const repeats = repeatsOf(table, volume);
  plan.cut((thread, work, earlier) => {
    const mass = volume.mass(thread.executor.pointerBytes, SLOT_BYTES.table);
    chargeLookups(work, inserts * scale, volume.count);
    return new Filler(thread, {
      mass,
      repeats,
      largestKey: largest >= HOT_KEY_ROUGH ? share(mass, largest / volume.rough) : undefined,
      onDisk: () => objectsOnDisk(thread, volume, app.serializers.chosen, true),
    }).fill(work, earlier);
  }, place);
}

/** Notes that the task has sorted what it read from a shuffle. */
export function keepSorted(
  { plan }: Task,
  place: object,
  volume: Volume,
  serializer: () => Serializer,
): void {
  plan.cut((thread, work, earlier) => {
    sortObjects(work, volume.count);
    const mass = volume.mass(thread.executor.pointerBytes, SLOT_BYTES.sorter);
    const onDisk = (): ReturnType<Spillable['onDisk']> => objectsOnDisk(thread, volume, serializer(), false);
    return new Filler(thread, { mass, onDisk }).fill(work, earlier);
  }, place);
}

/** Holds memory that Spark does not manage, and so cannot spill. */
export function keepUnmanaged({ plan }: Task, place: object, massOf: (thread: Thread) => Mass): void {
  plan.cut(function* (thread, work) {
    const holding = thread.newHolding();
    yield* thread.perform(work, 1, { holding, mass: massOf(thread) });
    return { release: () => thread.executor.jvm.heap.release(holding) };
  }, place);
}

/** Notes that the task has gathered records in an array. */
export function keepArray(task: Task, { place, scale }: Site, records: readonly unknown[]): Volume {
  const volume = new Volume(task.app.serializers.sampleAt(place, 'array'), scale).addAll(records);
  keepUnmanaged(task, place, ({ executor }) => volume.mass(executor.pointerBytes, executor.pointerBytes));
  return volume;
}
