import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { expect, test } from 'vitest';
import { VERSION } from '../real-spark';
import { measure } from './on-spark';
import { BENCHMARKS, PAIRS, SIZES } from './workloads';

const FILE = 'tests/spark/recorded/measurements.json';
const sides = Object.entries(PAIRS).flatMap(([name, pair]) =>
  ['before', 'after'].map((side) => [`${name}, ${side}`, pair[side]]),
);

test.for([
  ['sizes', SIZES, { warmUps: 0, runs: 1, shareJvms: true }],
  ['benchmarks', BENCHMARKS, { warmUps: 2, runs: 3, shareJvms: true }],
  ['pairs', Object.fromEntries(sides), { warmUps: 2, runs: 5, shareJvms: false }],
])('real Spark runs the %s', { timeout: 0 }, async ([group, workloads, method]) => {
  const measured = await measure(workloads, method);
  expect(Object.keys(measured).sort()).toEqual(Object.keys(workloads).sort());
  const machine = `Spark ${VERSION}, ${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const earlier = existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : {};
  writeFileSync(FILE, `${JSON.stringify({ ...earlier, machine, [group]: measured })}\n`);
});
