import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Slider } from './Slider';

type Range = [label: string, min: number, max: number, initial: number, step?: number];

/** A row of sliders, and their values. */
export function useSliders<Name extends string>(
  ranges: Record<Name, Range>,
): [Record<Name, number>, JSX.Element] {
  const entries = Object.entries<Range>(ranges);
  const [values, setValues] = useState(Object.fromEntries(entries.map(([name, range]) => [name, range[3]])));
  const row = (
    <div class="sliders">
      {entries.map(([name, [label, min, max, , step]]) => (
        <Slider
          {...{ label, min, max, step }}
          value={values[name]}
          onChange={(value) => setValues({ ...values, [name]: value })}
        />
      ))}
    </div>
  );
  return [values as Record<Name, number>, row];
}
