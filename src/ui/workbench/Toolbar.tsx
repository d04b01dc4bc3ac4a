import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Session } from './session';
import { Solution } from './Solution';

interface Props {
  session: Session;
  ready: boolean;
  fullScreen: boolean;
  setFullScreen: (on: boolean) => void;
}

export function Toolbar({ session, ready, fullScreen, setFullScreen }: Props): JSX.Element {
  const [showsSolution, setShowsSolution] = useState(false);
  const { spec, saved } = session;
  const running = session.status.value === 'running';
  const hints = saved.hintsShown.value;
  return (
    <fieldset class="lab-toolbar" disabled={!ready} aria-label="Actions">
      <button
        type="button"
        class="primary"
        title="Ctrl+Enter or ⌘+Enter"
        aria-keyshortcuts="Control+Enter Meta+Enter"
        aria-disabled={running}
        disabled={!ready}
        onClick={() => void session.run()}
      >
        <svg viewBox="0 0 10 10" aria-hidden="true">
          <path d="M1 0l9 5-9 5z" />
        </svg>
        Run
      </button>
      <button type="button" disabled={!running} onClick={() => session.stop()}>
        Stop
      </button>
      {session.beforeReset.value === undefined ? (
        <button type="button" onClick={() => session.reset()}>
          Reset
        </button>
      ) : (
        <button type="button" onClick={() => session.undoReset()}>
          Undo reset
        </button>
      )}
      <span class="lab-spacer" />
      {spec.kind !== 'playground' && (
        <>
          <button type="button" disabled={hints >= spec.hintCount} onClick={() => saved.showHints(hints + 1)}>
            Hint{' '}
            <small>
              {Math.min(hints, spec.hintCount)}/{spec.hintCount}
            </small>
          </button>
          <button type="button" onClick={() => setShowsSolution(true)}>
            Solution
          </button>
        </>
      )}
      <button type="button" onClick={() => setFullScreen(!fullScreen)}>
        {fullScreen ? 'Exit full screen' : 'Full screen'}
      </button>
      {showsSolution && <Solution session={session} onClose={() => setShowsSolution(false)} />}
    </fieldset>
  );
}
