import type { JSX } from 'preact';

interface Props {
  label: string;
  min: number;
  max: number;
  step?: number;
  value: number;
  onChange: (value: number) => void;
}

export function Slider({ label, onChange, ...range }: Props): JSX.Element {
  return (
    <label class="slider">
      <span>
        {label} <b>{range.value}</b>
      </span>
      <input type="range" {...range} onInput={(event) => onChange(event.currentTarget.valueAsNumber)} />
    </label>
  );
}
