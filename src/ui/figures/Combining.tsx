import type { JSX } from 'preact';
import { formatCount } from '../../report/format';
import { Bars } from './Bars';
import { simulate } from './simulate';
import { useSliders } from './use-sliders';

const RECORDS = 2000;

/** What groupByKey and reduceByKey shuffle. */
export function Combining(): JSX.Element {
  const [{ keys, maps }, sliders] = useSliders({
    keys: ['Distinct keys', 10, 600, 20, 10],
    maps: ['Map tasks', 1, 20, 4],
  });
  const { report } = simulate((sc) => {
    const pairs = sc.range(0, RECORDS, 1, maps).map((n) => [n % keys, 1]);
    pairs.groupByKey(4).count();
    pairs.reduceByKey((a, b) => a + b, 4).count();
  }, {});
  const bars = ['groupByKey', 'reduceByKey'].map((name, job) => {
    const size = report.stages[2 * job].shuffleWriteRecords;
    return { name, segments: [{ size, colour: `hue-${job}` }], figure: `${formatCount(size)} records` };
  });
  return (
    <>
      {sliders}
      <Bars bars={bars} full={RECORDS} />
    </>
  );
}
