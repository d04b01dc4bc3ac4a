import type { JSX } from 'preact';
import { FINISHES, type Grade } from '../../grading/grade';
import type { RunError } from '../../sandbox/protocol';

export function ChecksView({ grade, error }: { grade: Grade; error?: RunError | null }): JSX.Element {
  return (
    <ul class="checks">
      {grade.checks.map(({ name, passed, message }) => {
        // The error stands above this list, and the other checks never got to look.
        const state = error && name !== FINISHES ? 'pending' : passed ? 'passed' : 'failed';
        return (
          <li key={name} class={state}>
            <span class="check-mark" role="img" aria-label={state} />
            <strong>{name}</strong>
            {!error && <p>{message}</p>}
          </li>
        );
      })}
    </ul>
  );
}
