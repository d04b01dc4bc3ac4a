import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { judgePairs, judgeSizes, offBy } from '../spark/calibration/judge';
import { calibrationPage, PAGE } from '../spark/calibration/page';
import { readMeasurements } from '../spark/calibration/recorded';

/** Nothing is timed here: the model is deterministic, and real Spark's figures are recorded. */

const measurements = readMeasurements();

test('the model names Spark’s winner, and its speed-up is within a factor of 2 on 80% of the pairs', () => {
  const pairs = judgePairs(measurements);
  expect(pairs.length).toBeGreaterThanOrEqual(12);
  expect(pairs.filter(({ clear, sameWinner }) => clear && !sameWinner)).toEqual([]);
  expect(
    pairs.filter(({ real, model }) => offBy(real, model) <= 2).length / pairs.length,
  ).toBeGreaterThanOrEqual(0.8);
});

test('shuffle bytes and cached sizes are within 25%', () => {
  expect(judgeSizes(measurements).filter(({ error }) => !(Math.abs(error) <= 0.25))).toEqual([]);
});

test('the published figures are those of this model', async () => {
  expect(readFileSync(PAGE, 'utf8'), 'Run npm run calibrate:table.').toBe(
    await calibrationPage(measurements),
  );
});
