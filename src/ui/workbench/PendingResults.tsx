import type { JSX } from 'preact';
import type { WorkbenchSpec } from './spec';

const INVITATIONS = {
  tune: 'Run the starter first, to see how it goes wrong. You are done when all of these hold:',
  predict: 'Answer every question, and then press Run. The run opens here, beside your predictions.',
  investigate: 'Press Run to get the evidence. When you have answered every question, press Run again.',
  playground: 'Press Run, or Ctrl+Enter in the editor.',
};

/** What stands in for the results until there is a run. */
export function Invitation({ spec }: { spec: WorkbenchSpec }): JSX.Element {
  return (
    <>
      <p class="view-empty">{INVITATIONS[spec.kind]}</p>
      <ul class="checks">
        {spec.checks.map((name) => (
          <li key={name} class="pending">
            <span class="check-mark" aria-hidden="true" />
            <strong>{name}</strong>
          </li>
        ))}
      </ul>
    </>
  );
}

/** The same shape as the real results, so that nothing moves when they load. */
export function PendingResults({ spec }: { spec: WorkbenchSpec }): JSX.Element {
  return (
    <div class="tabs">
      <div class="tab-bar" />
      <div>
        <Invitation spec={spec} />
      </div>
    </div>
  );
}
