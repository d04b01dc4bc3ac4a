import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readPath, useFolder } from '../../support/files';
import { jvmOptions, measure, question } from '../calibration/on-spark';
import { SPARK_HOME, startJava } from '../real-spark';
import { OUT_OF_MEMORY, PATIENTS } from './jobs';
import { RECORDING, recordText } from './recording';

const { folder, file } = useFolder();

/** Runs a job with Spark's own logging, and gathers the logs of the driver and of each executor in a folder. */
async function logsOf(name, job, flags = []) {
  const java = startJava('org.apache.spark.stagecraft.Workloads', [], [...jvmOptions(job), ...flags], {
    ownLogging: true,
  });
  java.stdin.end(`${JSON.stringify(question(job, 1))}\n`);
  const [driver] = await Promise.all([text(java.stderr), text(java.stdout), once(java, 'close')]);
  mkdirSync(join(folder, name));
  file(`${name}/driver.log`, driver);
  const work = join(SPARK_HOME, 'work', /app-\d+-\d+/.exec(driver)[0]);
  for (const id of readdirSync(work))
    cpSync(join(work, id, 'stderr'), join(folder, name, `executor-${id}.log`));
  return join(folder, name);
}

test.each([
  ['text', [], 'public/examples/out-of-memory'],
  [
    'JSON',
    ['-Dlog4j2.configurationFile=org/apache/spark/log4j2-json-layout.properties'],
    'tests/readers/fixtures/json-logs',
  ],
])(
  'in %s logs, an executor’s OutOfMemoryError comes before its echoes',
  async (name, flags, kept) => {
    const conf = { ...OUT_OF_MEMORY.conf, 'spark.log.structuredLogging.enabled': String(flags.length > 0) };
    const path = await logsOf(name, { ...OUT_OF_MEMORY, conf }, flags);
    if (RECORDING)
      for (const log of readdirSync(path)) recordText(join(kept, log), readFileSync(join(path, log), 'utf8'));
    const { firstError, echoes, otherErrors, containers } = await readPath(path);
    expect(firstError).toMatchObject({
      container: expect.stringContaining('executor-'),
      known: { id: 'heap-oom' },
      stackTrace: expect.stringContaining('\tat '),
    });
    expect(echoes.some(({ container }) => container.endsWith('driver.log'))).toBe(true);
    expect(otherErrors).toEqual([]);
    expect(containers.map(({ role }) => role).slice(0, 3)).toEqual(['driver', 'executor', 'executor']);
  },
  600_000,
);

test.each([
  ['Parallel', PATIENTS['high-gc'][0], 'public/examples/parallel-gc.log'],
  ['G1', { ...PATIENTS.spill[0], heap: '500m', conf: {} }, 'tests/readers/fixtures/g1-gc.log'],
])(
  'the GC log of Spark on %s has as many pauses as lines that end one',
  async (collector, job, kept) => {
    const path = join(folder, `${collector}.log`);
    await measure([['', { ...job, flags: `${job.flags} -Xlog:gc,gc+heap,gc+start:file=${path}` }]], {
      warmUps: 0,
      runs: 1,
    });
    const log = readFileSync(path, 'utf8');
    if (RECORDING) recordText(kept, log);
    const { pauses, ...read } = await readPath(path);
    expect(read).toMatchObject({ collector, passedOver: { count: 0 } });
    expect(pauses.map(({ durationMs }) => durationMs)).toEqual(
      [...log.matchAll(/ Pause .* ([\d.]+)ms$/gm)].map(([, ms]) => Number(ms)),
    );
    expect(pauses.length).toBeGreaterThan(5);
  },
  600_000,
);
