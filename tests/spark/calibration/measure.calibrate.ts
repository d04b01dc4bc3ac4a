import { existsSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MACHINE } from '../real-spark';
import { byJvm, measure } from './on-spark';
import { MEASUREMENTS, readMeasurements } from './recorded';
import { BENCHMARKS, PAIRS, SIZES } from './workloads';

const sides = Object.entries(PAIRS).flatMap(([name, pair]) =>
  ['before', 'after'].map((side) => [`${name}, ${side}`, pair[side]]),
);

const jvms = [
  ...byJvm(SIZES).map((group) => ({ kind: 'sizes', group, warmUps: 0, runs: 1 })),
  ...byJvm(BENCHMARKS).map((group) => ({ kind: 'benchmarks', group, warmUps: 2, runs: 3 })),
  ...sides.map((side) => ({ kind: 'pairs', group: [side], warmUps: 2, runs: 5 })),
];

for (const { kind, group, ...method } of jvms) {
  test(`real Spark runs ${kind}, from ${group[0][0]}`, async () => {
    const measured = await measure(group, method);
    for (const runs of Object.values(measured)) expect(runs).toHaveLength(method.runs);
    const earlier = existsSync(MEASUREMENTS) ? readMeasurements() : {};
    writeFileSync(
      MEASUREMENTS,
      `${JSON.stringify({ ...earlier, machine: MACHINE, [kind]: { ...earlier[kind], ...measured } })}\n`,
    );
  });
}
