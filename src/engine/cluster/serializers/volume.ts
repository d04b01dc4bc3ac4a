import { serializedSize } from '../../values/size';
import type { PointerBytes } from './heap-size';
import type { RecordSample } from './sample';
import type { Format, Serializer } from './serializers';

/** Objects on the heap. */
export interface Mass {
  bytes: number;
  objects: number;
  /** The largest array of a typical record, and the share of `bytes` that such arrays are. */
  array?: { bytes: number; share: number };
}

export function share(mass: Mass, fraction: number): Mass {
  return { ...mass, bytes: mass.bytes * fraction, objects: mass.objects * fraction };
}

/** Some records at one place in a job, each standing for `scale` of its kind. */
export class Volume {
  constructor(
    readonly sample: RecordSample,
    readonly scale: number,
    public records = 0,
    public rough = 0,
  ) {}

  /** Returns the record's rough size. */
  add(record: unknown): number {
    // A task's first record is always looked at, as a union may bring another class.
    if (this.records++ === 0 || !this.sample.full) this.sample.offer(record);
    const rough = serializedSize(record);
    this.rough += rough;
    return rough;
  }

  addAll(records: readonly unknown[]): this {
    for (const record of records) this.add(record);
    return this;
  }

  /** Like `add([key, value])`, but makes the pair only for the sample. */
  addPair(key: unknown, value: unknown): number {
    if (this.records === 0 || !this.sample.full) return this.add([key, value]);
    const rough = 2 + serializedSize(key) + serializedSize(value);
    this.records++;
    this.rough += rough;
    return rough;
  }

  part(fraction: number): Volume {
    return new Volume(this.sample, this.scale * fraction, this.records, this.rough);
  }

  get count(): number {
    return this.records * this.scale;
  }

  /** `slotBytes` is what the collection that holds them adds for each. Without sizes, records are typical ones. */
  mass(pointer: PointerBytes, slotBytes = 0): Mass {
    const sampled = this.sample.heap(pointer);
    const samples =
      (this.rough > 0 ? this.rough / sampled.rough : this.records / sampled.records) * this.scale || 0;
    return {
      bytes: sampled.bytes * samples + slotBytes * this.count,
      objects: sampled.objects * samples,
      array: {
        bytes: sampled.largestArray / sampled.records || 0,
        share: sampled.largestArray / sampled.bytes || 0,
      },
    };
  }

  objectsWritten(serializer: Serializer): number {
    return this.sample.encoding(serializer).objectsPerRough * this.rough * this.scale;
  }

  /** Serialized, as `streams` streams of equal length. */
  rawBytes(serializer: Serializer, streams = 1): number {
    if (this.rough * this.scale === 0) return 0;
    return streams * this.sample.encoding(serializer).rawBytes.at((this.rough * this.scale) / streams);
  }

  /** Serialized and, if the format says so, compressed. */
  storedBytes({ serializer, codec }: Format, streams = 1): number {
    const raw = this.rawBytes(serializer, streams);
    if (!codec || raw === 0) return Math.ceil(raw);
    return Math.ceil(streams * this.sample.encoding(serializer).compressed(codec)(raw / streams));
  }
}
