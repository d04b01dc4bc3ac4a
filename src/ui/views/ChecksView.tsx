import type { JSX } from 'preact';
import type { Grade } from '../../grading/grade';
import type { RunError } from '../../sandbox/protocol';

export function ChecksView({
  grade,
  error,
}: {
  grade: Pick<Grade, 'checks'>;
  error?: RunError | null;
}): JSX.Element {
  return (
    <ul class="checks">
      {grade.checks.map(({ name, passed, message }, index) => {
        // The error stands above this list, and only the first check, that the job finishes, got to look.
        const state = error && index > 0 ? 'pending' : passed ? 'passed' : 'failed';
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
