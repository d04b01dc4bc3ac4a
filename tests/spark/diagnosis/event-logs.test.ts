import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readPath, useFolder } from '../../support/files';
import { measure } from '../calibration/on-spark';
import { expectSameAsHistory, startHistoryServer } from '../history-server';
import { ASSORTED } from './jobs';
import { recordEventLog, RECORDING } from './recording';

const { folder, file } = useFolder();
const logs = join(folder, 'logs');
const packed = (codec, more) => ({
  'spark.eventLog.compress': 'true',
  'spark.eventLog.compression.codec': codec,
  ...more,
});
const ROLLING = { 'spark.eventLog.rolling.enabled': 'true', 'spark.eventLog.rolling.maxFileSize': '2m' };
const FORMS = {
  plain: [{ 'spark.eventLog.compress': 'false' }],
  zstd: [packed('zstd')],
  lz4: [packed('lz4')],
  snappy: [packed('snappy')],
  rolling: [{ ...ROLLING, 'spark.eventLog.compress': 'false' }, { partitions: 700 }],
  'rolling zstd, on a cluster': [
    packed('zstd', { ...ROLLING, 'spark.master': 'local-cluster[2,1,1024]' }),
    { cluster: true, heap: '1g' },
  ],
};

const paths = {};
let server;

beforeAll(async () => {
  mkdirSync(logs);
  const jobs = Object.entries(FORMS).map(([name, [conf, more]]) => [
    name,
    {
      ...ASSORTED,
      ...more,
      conf: {
        ...ASSORTED.conf,
        'spark.app.name': name,
        'spark.eventLog.enabled': 'true',
        'spark.eventLog.dir': logs,
        'spark.eventLog.rolling.enabled': 'false',
        ...conf,
      },
    },
  ]);
  await measure(jobs, { warmUps: 0, runs: 1 });
  server = await startHistoryServer(logs, jobs.length);
  for (const { id, name } of await server.api(''))
    paths[name] = join(
      logs,
      readdirSync(logs).find((entry) => !entry.startsWith('.') && entry.includes(id)),
    );
  if (RECORDING)
    await recordEventLog('tests/readers/fixtures/assorted', readFileSync(paths.plain, 'utf8'), [
      'zstd',
      'lz4',
      'snappy',
    ]);
}, 0);

afterAll(() => server?.stop());

async function expectSame(path) {
  const { report, passedOver, notes } = await readPath(path);
  expect({ passedOver: passedOver.count, notes }).toEqual({ passedOver: 0, notes: [] });
  for (const field of ['diskBytesSpilled', 'numFailedTasks', 'shuffleReadBytes'])
    expect(
      report.stages.some((stage) => stage[field] > 0),
      field,
    ).toBe(true);
  await expectSameAsHistory(server, report.application.id, report);
  return report;
}

test.each(Object.keys(FORMS))(
  'a log that is %s gives the History Server’s figures, and so does its zip',
  async (name) => {
    const { application } = await expectSame(paths[name]);
    await expectSame(file('download.zip', await server.download(application.id)));
  },
);

test('so does a log that is gzipped', () => expectSame(file('log.gz', gzipSync(readFileSync(paths.plain)))));

test('the rolling log has rolled', () => {
  expect(readdirSync(paths.rolling).filter((name) => name.startsWith('events_')).length).toBeGreaterThan(1);
});
