import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { fetchGuide } from './guide';
import { useLoaded } from './hooks';
import type { Session } from './session';

/** Predictions in the form of the solution's file, so that the two can be compared line by line. */
function workAsSource({ saved, spec }: Session): string {
  const work = saved.work.value;
  if (typeof work === 'string') return work;
  const entries = spec.questions.map(({ id }) => {
    const answer = (work[id] ?? '').trim();
    return `  ${id}: ${/^\d+$/.test(answer) ? answer : answer ? `'${answer}'` : 'null'},\n`;
  });
  return `export const answers = {\n${entries.join('')}};\n`;
}

export function Solution({ session, onClose }: { session: Session; onClose: () => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const { value, error } = useLoaded(true, () =>
    Promise.all([import('../editor/Diff'), fetchGuide(session.spec.id, 'solution')]),
  );
  const [module, solution] = value ?? [];
  return (
    <dialog ref={dialog} class="lab-solution" aria-label="Solution" onClose={onClose}>
      <header>
        <p>
          <strong>One solution.</strong> Lines marked − are only in yours, and lines marked + only in the
          solution. Your work stays as it is.
        </p>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </header>
      {module && solution !== undefined ? (
        <module.Diff from={workAsSource(session)} to={solution} />
      ) : (
        <p class="view-empty">{error ? `The solution could not be loaded. ${error}` : 'Loading…'}</p>
      )}
    </dialog>
  );
}
