/** The steps taken, folded by phase and by move. */
import { useState, type ReactNode } from 'react';
import type { MoveView, PhaseView, ProofView } from '../proof/views';
import { Fold } from './Fold';
import { Formula } from './Formula';
import { Step, Within, lawTitle } from './Step';
import { useAnswer } from './use-answer';
import { counted } from './words';

const LATEST_MOVES = 3;
const FIRST_MOVES = 10;
const PAGE = 50;
/** A move of so few steps opens with all of them typeset. */
const FEW_STEPS = 3;

function More(props: { hidden: number; noun: string; onClick: () => void }): ReactNode {
  if (props.hidden <= 0) return null;
  return (
    <button className="more" onClick={props.onClick}>
      {counted(props.hidden, props.noun)}…
    </button>
  );
}

function MoveSteps({ move }: { move: MoveView }): ReactNode {
  const [wanted, setWanted] = useState(PAGE);
  const steps = useAnswer('steps', move.firstStep, Math.min(wanted, move.steps));
  return (
    <>
      {steps?.map((step, i) => (
        <Fold
          key={step.number}
          className="taken"
          title={lawTitle(step)}
          aside={`step ${step.number + 1}`}
          usuallyOpen={move.steps <= FEW_STEPS || i === 0}
        >
          <Within step={step} />
          <Step step={step} />
        </Fold>
      ))}
      <More
        hidden={move.steps - wanted}
        noun="more step"
        onClick={() => setWanted(wanted + PAGE)}
      />
    </>
  );
}

/** The phase in hand shows its latest moves, and a finished one its first. */
function Moves({ phase, number }: { phase: PhaseView; number: number }): ReactNode {
  const fromEnd = phase.status === 'current';
  const [wanted, setWanted] = useState(fromEnd ? LATEST_MOVES : FIRST_MOVES);
  const hidden = Math.max(0, phase.moves - wanted);
  const moves = useAnswer('moves', number, fromEnd ? hidden : 0, phase.moves - hidden);
  const noun = fromEnd ? 'earlier move' : 'more move';
  const more = <More hidden={hidden} noun={noun} onClick={() => setWanted(wanted + PAGE)} />;
  return (
    <>
      {fromEnd && more}
      {moves?.map((move) => (
        <Fold
          key={move.firstStep}
          className="move"
          title={move.title}
          aside={counted(move.steps, 'step')}
        >
          <MoveSteps move={move} />
        </Fold>
      ))}
      {!fromEnd && more}
    </>
  );
}

export function Goal({ afterSteps }: { afterSteps: number }): ReactNode {
  const latex = useAnswer('goal', afterSteps);
  return <div className="goal">{latex === undefined ? '…' : <Formula latex={latex} />}</div>;
}

export function Derivation({ view }: { view: ProofView }): ReactNode {
  const stepsThrough = (last: number): number =>
    view.phases.slice(0, last + 1).reduce((sum, phase) => sum + phase.steps, 0);
  return (
    <section className="derivation" aria-label="Derivation">
      {view.phases.map(
        (phase, number) =>
          phase.status !== 'waiting' && (
            <Fold
              key={`${number} ${phase.status}`}
              className={`phase ${phase.status}`}
              title={`${number + 1}. ${phase.name}`}
              aside={counted(phase.steps, 'step')}
              usuallyOpen={phase.status === 'current'}
            >
              <Moves phase={phase} number={number} />
              {phase.status === 'done' && (
                <>
                  <h3>The phase ends with</h3>
                  <Goal afterSteps={stepsThrough(number)} />
                </>
              )}
            </Fold>
          ),
      )}
    </section>
  );
}
