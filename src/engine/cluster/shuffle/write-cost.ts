import type { Combiners } from '../../rdd/aggregator';
import type { ShuffleDependency } from '../../rdd/dependency';
import type { Task } from '../../scheduler/task';
import type { Process } from '../../time/simulation';
import type { Held } from '../cost/plan';
import type { Work } from '../cost/work';
import { chargeLookups, objectsOnDisk, repeatsOf, SLOT_BYTES, sortObjects } from '../memory/collections';
import { Filler, type Spillable } from '../memory/spill';
import { BLOCK_BYTES } from '../serializers/compression';
import { Volume } from '../serializers/volume';
import type { Thread } from '../thread';
import { blocksAtScale, formatOf, writerOf } from './files';
import type { ShuffleBlock } from './writer';

/** A pointer to each record, with as much again for the radix sort, and the record's length. */
const POINTER_BYTES = 20;

/** What it costs one map task to write its blocks, under each of the writers. */
class MapWrite {
  private readonly format;
  private readonly writer;
  private readonly streams;

  constructor(
    private readonly thread: Thread,
    private readonly dependency: ShuffleDependency,
    private readonly blocks: readonly ShuffleBlock[],
    private readonly volume: Volume,
  ) {
    this.format = formatOf(dependency);
    this.writer = writerOf(dependency);
    this.streams = blocksAtScale(blocks, dependency.numPartitions, volume.scale);
  }

  /** `work` computes the records. `combined` says what the table that combined them went through. */
  *play(work: Work, earlier?: Held, combined?: { inserts: number; repeats: number }): Process<undefined> {
    const { thread, writer, volume, dependency } = this;
    work.cpu('shuffleWriteRecord', volume.count);
    if (combined) chargeLookups(work, combined.inserts * volume.scale, volume.count);
    if (writer !== 'sort' && writer !== 'serialized' && !combined) {
      yield* this.writeFiles(work, true);
      return;
    }
    const collection = writer === 'serialized' ? this.pages(work) : this.objects(combined?.repeats);
    const held = yield* new Filler(thread, collection).fill(work, earlier);
    earlier?.release();
    const writing = thread.newWork();
    if (writer === 'serialized') writing.cpu('pointerSort', volume.count);
    else if (writer === 'sort')
      sortObjects(writing, volume.count, combined ? Infinity : dependency.numPartitions);
    yield* this.writeFiles(writing, writer !== 'serialized');
    held.release();
  }

  private objects(repeats?: number): Spillable {
    const { thread, volume, format } = this;
    const slotBytes = SLOT_BYTES.sorter + (repeats === undefined ? 0 : SLOT_BYTES.table / 2);
    return {
      mass: volume.mass(thread.executor.pointerBytes, slotBytes),
      repeats,
      onDisk: () => objectsOnDisk(thread, volume, format.serializer, false),
    };
  }

  /** Records are serialized as they come. Spills are joined end to end, without being read as objects. */
  private pages(work: Work): Spillable {
    const { thread, volume, format, streams } = this;
    const raw = work.serialize(volume, { serializer: format.serializer });
    return {
      paged: true,
      mass: { bytes: raw + POINTER_BYTES * volume.count, objects: 0 },
      onDisk() {
        const [write, read, bytes] = [
          thread.newWork(),
          thread.newWork(),
          volume.storedBytes(format, streams),
        ];
        write.disk(bytes);
        read.disk(bytes);
        return { write, read, bytes };
      },
    };
  }

  private *writeFiles(work: Work, serializes: boolean): Process {
    const { thread, volume, format, streams, blocks } = this;
    const { app, executor, metrics } = thread;
    if (serializes) work.serialize(volume, format, streams);
    else if (format.codec) work.cpu(`${format.codec}WriteByte`, volume.rawBytes(format.serializer));
    let bytes = 0;
    for (const block of blocks) {
      const own = new Volume(volume.sample, volume.scale, block.keys.length, block.rough);
      bytes += block.bytes = own.storedBytes(format, streams / blocks.length);
    }

    const { opened, atOnce } = app.shuffles.filesOf(this.dependency).add(executor, streams);
    const bufferBytes = app.settings.get('spark.shuffle.file.buffer');
    const cpuBefore = work.cpuMs;
    work.cpu('fileOpen', opened);
    work.disk(bytes, { seeks: opened, bufferBytes });
    // The bypass writer ends by copying its files into one.
    if (this.writer === 'bypass') work.disk(bytes, { seeks: opened, bufferBytes: Infinity });
    const holding = thread.newHolding();
    const buffers = {
      bytes: atOnce * (bufferBytes + (format.codec ? 2 * BLOCK_BYTES : 0)),
      objects: 3 * atOnce,
    };
    yield* thread.perform(thread.newWork(), 1, { holding, mass: buffers });
    yield* thread.perform(work);
    metrics.shuffleWriteMs += work.cpuMs - cpuBefore;
    metrics.shuffleWriteBytes += bytes;
  }
}

export function planMapWrite(
  { plan }: Task,
  dependency: ShuffleDependency,
  blocks: readonly ShuffleBlock[],
  volume: Volume,
  table?: Combiners,
): void {
  const combined = table && { inserts: table.inserts, repeats: repeatsOf(table, volume) };
  plan.cut((thread, work, earlier) =>
    new MapWrite(thread, dependency, blocks, volume).play(work, earlier, combined),
  );
}
