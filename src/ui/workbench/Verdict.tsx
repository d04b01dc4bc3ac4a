import type { JSX } from 'preact';
import { NO_ANSWER } from '../../grading/predictions';
import { counted, formatDuration } from '../../report/format';
import type { RunError } from '../../sandbox/protocol';
import type { Attempt } from './runner';
import type { Session } from './session';

export function RunProblem({ error, session }: { error: RunError; session: Session }): JSX.Element {
  const { name, message, line } = error;
  return (
    <div class="run-problem">
      <p>
        <strong>{name}</strong>
        {line !== null && (
          <button type="button" onClick={() => (session.reveal.value = { line })}>
            Line {line}
          </button>
        )}
      </p>
      <pre>{message}</pre>
    </div>
  );
}

function headline({ run, grade, work }: Attempt): string {
  if (run?.error?.name === 'Stopped') return 'Stopped';
  if (run?.error && typeof work === 'string') return 'The job failed';
  if (!grade) return 'Finished';
  if (!run) return 'Answer every question first';
  if (grade.checks.some(({ message }) => message === NO_ANSWER)) return 'Now answer, and run again';
  const failing = grade.checks.filter(({ passed }) => !passed).length;
  return failing === 0 ? 'Passed' : `Not yet: ${failing} of ${counted(grade.checks.length, 'check')} failed`;
}

/** The outcome in one line, which stays in sight whichever view is open. */
export function Verdict({ session }: { session: Session }): JSX.Element {
  const attempt = session.attempt.value;
  const running = session.status.value === 'running';
  const report = running ? undefined : attempt?.run?.report;
  const previous = session.previous.value;
  const tasks = report?.stages.reduce((sum, stage) => sum + stage.numCompleteTasks, 0) ?? 0;
  return (
    <p class="verdict">
      <strong role="status">
        {running
          ? 'Running…'
          : attempt
            ? headline(attempt)
            : session.saved.passed.value
              ? 'Passed earlier'
              : ''}
      </strong>
      {attempt && !running && session.stale.value && <span>Edited since</span>}
      {report && tasks > 0 && (
        <span class="verdict-figures">
          {counted(tasks, 'task')} · ≈ {formatDuration(report.durationMs)} modelled
          {previous && `, was ${formatDuration(previous.durationMs)}`}
        </span>
      )}
    </p>
  );
}
