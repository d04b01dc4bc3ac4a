import type { JSX } from 'preact';
import type { Trace } from '../../engine/trace/types';
import { StepFigure } from '../views/StepFigure';

export function StepsOf({ trace, operators }: { trace: Trace; operators: string[] }): JSX.Element {
  return (
    <>
      {trace.steps
        .filter(({ operator }) => operators.includes(operator))
        .map((step) => (
          <StepFigure key={step.rddId} step={step} trace={trace} />
        ))}
    </>
  );
}
