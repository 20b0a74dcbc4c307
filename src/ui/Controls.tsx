import type { ReactNode } from 'react';
import type { ProofView } from '../proof/views';
import { accept, cancel, run, toggleRedirecting, undo, useProof } from './proof-store';
import { counted } from './words';

export function Controls({ view, onGoal }: { view: ProofView; onGoal: () => void }): ReactNode {
  const progress = useProof((state) => state.progress);
  const redirecting = useProof((state) => state.redirecting);
  const busy = useProof((state) => state.busy);
  if (progress) {
    const task = progress.searching
      ? 'Looking for a counterexample'
      : (view.phases[progress.phase]?.name ?? 'Finishing');
    return (
      <footer className="controls">
        <progress aria-label="Working" />
        <span className="status">
          {task}: {counted(progress.steps, 'step')} so far
        </span>
        <button onClick={cancel}>Cancel</button>
      </footer>
    );
  }
  // While busy they only refuse, since disabling a button takes the keyboard's focus from it.
  const forward = { disabled: !view.next, 'aria-disabled': busy || !view.next };
  // After a cancelled search there is neither a next step nor a verdict.
  const running = { disabled: !!view.report, 'aria-disabled': busy || !!view.report };
  return (
    <footer className="controls">
      <button className="primary" {...forward} onClick={accept} title="Take the step shown">
        Accept
      </button>
      <button
        disabled={!view.canUndo}
        aria-disabled={busy || !view.canUndo}
        onClick={undo}
        title="Take back your last action"
      >
        Undo
      </button>
      <button
        {...forward}
        aria-pressed={redirecting}
        onClick={toggleRedirecting}
        title="Choose another law here"
      >
        Redirect
      </button>
      <span className="joined">
        <button {...running} onClick={() => run('move')}>
          Run move
        </button>
        <button {...running} onClick={() => run('phase')}>
          Run phase
        </button>
        <button {...running} onClick={() => run('end')}>
          Run to the end
        </button>
      </span>
      <button className="last" onClick={onGoal}>
        Whole goal
      </button>
    </footer>
  );
}
