import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { runApplication } from '../../engine/run';
import { Slider } from './Slider';
import { StepsOf } from './StepsOf';

/** coalesce beside repartition, on an input that the reader sizes. */
export function PlacementFigure(): JSX.Element {
  const [records, setRecords] = useState(12);
  const [from, setFrom] = useState(4);
  const [to, setTo] = useState(2);
  const { trace } = runApplication((sc) => {
    const numbers = sc.range(1, records + 1, 1, from);
    numbers.coalesce(to).count();
    numbers.repartition(to).count();
  });
  return (
    <>
      <div class="sliders">
        <Slider label="Records" min={1} max={24} value={records} onChange={setRecords} />
        <Slider label="Partitions before" min={1} max={6} value={from} onChange={setFrom} />
        <Slider label="Partitions asked for" min={1} max={6} value={to} onChange={setTo} />
      </div>
      <StepsOf trace={trace} operators={['coalesce', 'repartition']} />
    </>
  );
}
