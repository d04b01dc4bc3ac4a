import { encodeObjects, encodeText, writeFile } from '../cluster/cost/files';
import { Volume } from '../cluster/serializers/volume';
import { SparkError, sparkException } from '../errors';
import { normalizePath } from '../fs/file-system';
import { RECORDS_PER_ENTRY } from '../fs/records';
import { copyRecord } from '../values/copy';
import { jvmString } from '../values/format';
import { map, toArray } from './cursor';
import { MapPartitionsRdd } from './mapped';
import type { RddNode } from './node';

function asLine(record: unknown): string {
  if (record !== null && record !== undefined) return jvmString(record);
  throw sparkException(
    'Task failed while writing rows.',
    'A text file cannot hold a null record. Filter those out, or map them to text.',
  );
}

/** Writes one `part-` file per partition, empty ones too, and `_SUCCESS` once all are there. */
export function save(parent: RddNode, given: string, format: 'text' | 'object'): void {
  const { app } = parent;
  const path = normalizePath(given);
  let rdd: RddNode = new MapPartitionsRdd(parent, (records) =>
    map(records, format === 'text' ? asLine : copyRecord),
  );
  // Spark batches an object file's records through one more RDD, and later RDD ids seed sampling.
  if (format === 'object') rdd = new MapPartitionsRdd(rdd, (records) => records);
  if (app.fs.exists(path)) {
    throw new SparkError(
      'FileAlreadyExistsException',
      `Output directory ${path} already exists`,
      'Spark never overwrites an RDD output. Write to a new path.',
    );
  }
  const parts = app.runJob(
    rdd,
    (input, task) => {
      const records = toArray(input);
      const content = format === 'text' ? records.map((line) => `${line as string}\n`).join('') : records;
      const file = app.fs.prepare(`${path}/part-${String(task.partition).padStart(5, '0')}`, content);
      task.metrics.outputRecords += Math.ceil(records.length / RECORDS_PER_ENTRY[format]);
      task.metrics.outputBytes += file.bytes;
      const objects = new Volume(app.serializers.sampleAt(rdd, 'file'), app.scale).addAll(
        format === 'object' ? records : [],
      );
      const lines = records.length * app.scale;
      task.plan.charge((work) => {
        if (format === 'text') encodeText(work, lines, file.bytes);
        else encodeObjects(work, objects);
        writeFile(work, file.bytes);
      });
      return { file, records, stageId: task.stageId };
    },
    { sendsResult: false },
  );
  for (const { file } of parts) app.fs.commit(file);
  app.fs.commit(app.fs.prepare(`${path}/_SUCCESS`, ''));
  app.outputs.push({
    path,
    stageId: parts.at(0)?.stageId ?? null,
    files: parts.map(({ file, records }) => ({
      name: file.path.slice(path.length + 1),
      bytes: file.bytes,
      lines: format === 'text' ? (records as string[]) : records.map(jvmString),
    })),
  });
}
