import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { calibrationPage, PAGE } from './page';
import { readMeasurements } from './recorded';

test('the page is written from the measurements', async () => {
  const page = await calibrationPage(readMeasurements());
  expect(page).not.toMatch(/NaN|undefined/);
  writeFileSync(PAGE, page);
});
