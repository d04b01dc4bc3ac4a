import { expect, test } from 'vitest';
import { stageRows } from '../../src/ui/views/spark-ui/stage-layout';
import { run } from '../support/engine';

test('a link that skips a row passes through it', () => {
  const { report } = run((sc) => {
    const sums = sc.parallelize([[1, 1]], 2).reduceByKey((a, b) => a + b);
    sums
      .map((pair) => pair)
      .join(sums)
      .count();
  });
  const rows = stageRows(report.stages).map((row) =>
    row.map(({ stage, passing, parents }) => `${passing ? '|' : stage.stageId}<${parents}`).sort(),
  );
  expect(rows).toEqual([['0<'], ['1<0', '|<0'], ['2<0,1']]);
});
