import type { JSX } from 'preact';
import { HEADLINES, runTotals } from '../../../report/totals';
import { type Evidence, sign } from './evidence';

/** A smaller change is not worth a colour. */
const NOTABLE = 0.05;

/** The run's headline figures, each above what it was in the run before. */
export function Comparison({ evidence }: { evidence: Evidence }): JSX.Element {
  const now = runTotals(evidence.report);
  const before = evidence.previous && runTotals(evidence.previous);
  const finished = [evidence.report, evidence.previous].every(
    (run) => !run?.jobs.some(({ status }) => status === 'FAILED'),
  );
  return (
    <dl class="headlines" aria-label={before ? 'This run, and the one before' : 'This run'}>
      {HEADLINES.map(({ name, of, format, moreIsBetter = false }) => {
        const [value, was] = [of(now), before && of(before)];
        const changed = was !== undefined && format(was) !== format(value);
        const notable = changed && finished && Math.abs(value - was) > NOTABLE * Math.max(value, was);
        return (
          <div class={notable ? (value > was === moreIsBetter ? 'better' : 'worse') : undefined}>
            <dt>{name}</dt>
            <dd>
              <b>
                <span class="sign">{sign(evidence)}</span>
                {format(value)}
              </b>
              {was !== undefined && (
                <small>{changed ? `${value > was ? '↑' : '↓'} was ${format(was)}` : 'as before'}</small>
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}
