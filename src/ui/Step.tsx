import type { ReactNode } from 'react';
import type { StepView } from '../proof/views';
import { Formula } from './Formula';

export function lawTitle({ law, backwards }: StepView): string {
  return backwards ? `${law}, from right to left` : law;
}

export function Conditions({ step }: { step: StepView }): ReactNode {
  if (step.provisos.length + step.premises.length === 0) return null;
  return (
    <ul className="conditions">
      {step.provisos.map(({ latex, holds }, i) => (
        <li key={`proviso ${i}`}>
          <span className="lead">{i === 0 ? 'provided' : 'and'}</span>
          <Formula latex={latex} />
          <span className={holds ? 'holds' : 'fails'}>{holds ? '✓' : '✗ not shown'}</span>
        </li>
      ))}
      {step.premises.map((latex, i) => (
        <li key={`premise ${i}`}>
          <span className="lead">{i === 0 ? 'using' : 'and'}</span>
          <Formula latex={latex} />
        </li>
      ))}
    </ul>
  );
}

const RELATIONS = { '=': '=', '⊑': '\\circrefines', '≼': '\\circsimulates' };

/** A step as a textbook sets it: a term, the relation with its reason, and the next term. */
export function Step({ step }: { step: StepView }): ReactNode {
  return (
    <div className="step">
      <div className="before">
        <Formula latex={step.before} />
      </div>
      <div className="relation">
        <Formula latex={RELATIONS[step.relation]} />
      </div>
      <div className="reason">
        <strong className="law-name">{lawTitle(step)}</strong>
        {step.byUser && <span className="tag">your choice</span>}
        <span className="sentence">{step.sentence}</span>
        <Conditions step={step} />
      </div>
      <div className="after">
        <Formula latex={step.after} />
      </div>
    </div>
  );
}
