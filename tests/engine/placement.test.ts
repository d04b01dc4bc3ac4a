import { describe, expect, test } from 'vitest';
import { result, upTo } from '../support/engine';

// Last number, slices, call, contents in Spark 2.3 to 3.3.0, and contents in Spark 4 where they differ.
const ROWS = [
  [8, 3, ['coalesce', 2], '[1,2] [3,4,5,6,7,8]'],
  [4, 3, ['coalesce', 2], '[1] [2,3,4]'],
  [4, 3, ['coalesce', 4], '[1] [2] [3,4]'],
  [8, 2, ['repartition', 3], '[3,6] [1,4,7] [2,5,8]', '[1,4,7] [2,5,8] [3,6]'],
  [8, 3, ['coalesce', 2, true], '[1,4,6,8] [2,3,5,7]', '[2,4,6,8] [1,3,5,7]'],
  [4, 3, ['repartition', 2], '[1,3] [2,4]', '[3] [1,2,4]'],
  [4, 3, ['repartition', 4], '[3] [2,4] [] [1]', '[3] [1,2,4] [] []'],
].map(([last, slices, call, legacy, current = legacy]) => ({ last, slices, call, legacy, current }));

describe.each(ROWS)(
  '1..$last in $slices, $call',
  ({ last, slices, call: [name, ...args], legacy, current }) => {
    const contents = (conf) =>
      result(
        (sc) =>
          sc
            .parallelize(upTo(last), slices)
            [name](...args)
            .glom()
            .collect(),
        conf,
      )
        .map((partition) => JSON.stringify(partition))
        .join(' ');

    test('as Spark 4 places it', () => expect(contents({})).toBe(current));
    test('as Spark 2.3 to 3.3.0 placed it', () =>
      expect(contents({ 'stagecraft.repartition.legacy': true })).toBe(legacy));
  },
);
