import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readPath, useFolder } from '../../support/files';
import { byJvm, measure } from '../calibration/on-spark';
import { PATIENTS } from './jobs';
import { recordEventLog, RECORDING } from './recording';

const { folder } = useFolder();
const SIDES = ['before', 'after'];
const logOf = (name) =>
  join(
    folder,
    name,
    readdirSync(join(folder, name)).find((file) => file.startsWith('local-')),
  );

beforeAll(async () => {
  const jobs = Object.entries(PATIENTS).flatMap(([rule, sides]) =>
    sides.map((job, side) => {
      const name = `${rule}-${SIDES[side]}`;
      mkdirSync(join(folder, name));
      const logging = {
        'spark.eventLog.enabled': 'true',
        'spark.eventLog.dir': join(folder, name),
        'spark.eventLog.compress': 'false',
        'spark.eventLog.rolling.enabled': 'false',
      };
      return [name, { ...job, conf: { ...job.conf, ...logging, 'spark.app.name': name } }];
    }),
  );
  for (const group of byJvm(Object.fromEntries(jobs))) await measure(group, { warmUps: 0, runs: 1 });
  for (const side of RECORDING ? SIDES : [])
    await recordEventLog(`public/examples/skew-${side}`, readFileSync(logOf(`skew-${side}`), 'utf8'), [
      'zstd',
    ]);
}, 0);

describe.each(Object.keys(PATIENTS))('a job on real Spark with %s', (rule) => {
  const rules = async (side) =>
    (await readPath(logOf(`${rule}-${side}`))).report.findings.map((finding) => finding.rule);
  test('gets that finding first', async () => expect((await rules('before'))[0]).toBe(rule));
  test('does not once it is mended', async () => expect(await rules('after')).not.toContain(rule));
});
