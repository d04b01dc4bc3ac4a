import type { Application } from '../application';
import { decodeObjects, decodeText, readFile } from '../cluster/cost/files';
import { Volume } from '../cluster/serializers/volume';
import type { StoredFile } from '../fs/file-system';
import { checkFormat, readSplit, RECORDS_PER_ENTRY } from '../fs/records';
import { packFiles, type Split, splitFiles } from '../fs/splits';
import type { Task } from '../scheduler/task';
import { type Cursor, map, over } from './cursor';
import { RddNode } from './node';

/** Reads files in splits: lines of text, or the records of object files. */
export class HadoopRdd extends RddNode {
  readonly kind = 'HadoopRDD';
  private splits: Split[] = [];

  constructor(
    app: Application,
    private readonly path: string,
    private readonly minPartitions: number,
    private readonly format: 'text' | 'object',
  ) {
    super(app, []);
    this.name = path;
  }

  protected countPartitions(): number {
    const { fs, settings } = this.app;
    this.splits = splitFiles(fs.list(this.path), {
      minPartitions: this.minPartitions,
      blockSize: fs.blockSize,
      minSize: settings.get('spark.hadoop.mapreduce.input.fileinputformat.split.minsize'),
    });
    return this.splits.length;
  }

  protected compute(partition: number, { metrics, plan }: Task): Cursor {
    const split = this.splits[partition];
    checkFormat(split.file, this.format);
    const records = readSplit(split);
    const bytesEach = (split.end - split.start) / records.length;
    const batch = RECORDS_PER_ENTRY[this.format];
    let read = 0;
    const objects = new Volume(this.app.serializers.sampleAt(this, 'file'), this.scale);
    plan.charge((work) => {
      // A task that stops early, as for `take`, would stop as early in a longer file.
      const scale = read < records.length ? 1 : this.scale;
      const stored = (read * bytesEach * scale) / this.scale || 0;
      metrics.inputBytes += stored;
      readFile(work, stored, this.locate(partition));
      if (this.format === 'object') return decodeObjects(work, objects.part(scale / this.scale));
      const plain = (stored * split.file.plainBytes) / split.file.bytes;
      if (!split.file.splittable) work.cpu('gunzipByte', plain);
      decodeText(work, read * scale, plain);
    });
    return map(over(records), (record) => {
      if (read++ % batch === 0) metrics.inputRecords++;
      if (this.format === 'object') objects.add(record);
      return record;
    });
  }

  protected override locate(partition: number): readonly string[] {
    const { file, start, end } = this.splits[partition];
    return this.app.fs.hostsOf(file, (start + end) / 2);
  }
}

/** Reads each file as one record of its path and its text. */
export class WholeTextFileRdd extends RddNode {
  readonly kind = 'WholeTextFileRDD';
  private groups: StoredFile[][] = [];

  constructor(
    app: Application,
    private readonly path: string,
    private readonly minPartitions: number,
  ) {
    super(app, []);
  }

  protected countPartitions(): number {
    this.groups = packFiles(this.app.fs.list(this.path), this.minPartitions);
    return this.groups.length;
  }

  protected compute(partition: number, { metrics, plan }: Task): Cursor {
    return map(over(this.groups[partition]), (record) => {
      const file = record as StoredFile;
      checkFormat(file, 'text');
      metrics.inputRecords++;
      metrics.inputBytes += file.bytes;
      plan.charge((work) => {
        readFile(work, file.bytes, this.app.fs.hostsOf(file, 0));
        decodeText(work, 1, file.plainBytes);
      });
      return [file.path, file.content];
    });
  }

  protected override locate(partition: number): readonly string[] {
    return this.app.fs.hostsOf(this.groups[partition][0], 0);
  }
}
