import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Latex, StepView } from '../proof/views';
import { Formula } from './Formula';

export function lawTitle({ law, backwards }: StepView): string {
  return backwards ? `${law}, from right to left` : law;
}

/** Names the lemma being proved, unless the move's title does. */
export function Within({ step }: { step: StepView }): ReactNode {
  const lemma = step.within.at(-1);
  return lemma && !step.move.includes(lemma) && <p className="within">In the lemma: {lemma}</p>;
}

function Conditions({ step }: { step: StepView }): ReactNode {
  if (step.provisos.length + step.premises.length === 0) return null;
  return (
    <ul className="conditions">
      {step.provisos.map(({ latex, holds, bySolver }, i) => (
        <li key={`proviso ${i}`}>
          <span className="lead">{i === 0 ? 'provided' : 'and'}</span>
          <Formula latex={latex} />
          <span className={holds ? 'holds' : 'fails'}>
            {holds ? '✓' : '✗ not shown'}
            {bySolver && ' by Z3'}
          </span>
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

/** A tall term scrolls, so that both sides and the law are seen together. It opens at its mark. */
function Side({ className, latex }: { className: string; latex: Latex }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const box = element.current as HTMLElement;
    box.scrollTop = 0;
    const marks = [...box.querySelectorAll('.marked')].map((mark) => mark.getBoundingClientRect());
    const [first, last] = [marks[0], marks.at(-1)];
    if (!first || !last) return;
    const margin = Math.max(first.height, (box.clientHeight - (last.bottom - first.top)) / 2);
    const { top, bottom } = box.getBoundingClientRect();
    if (last.bottom > bottom) box.scrollTop = first.top - top - margin;
  }, [latex]);
  return (
    <div className={className} ref={element}>
      <Formula latex={latex} />
    </div>
  );
}

const RELATIONS = { '=': '=', '⊑': '\\circrefines', '≼': '\\circsimulates' };

/** A step as a textbook sets it: a term, the relation with its reason, and the next term. */
export function Step({ step }: { step: StepView }): ReactNode {
  return (
    <div className="step">
      <Side className="before" latex={step.before} />
      <div className="relation">
        <Formula latex={RELATIONS[step.relation]} />
      </div>
      <div className="reason">
        <strong className="law-name">{lawTitle(step)}</strong>
        {step.byUser && <span className="tag">your choice</span>}
        <span className="sentence">{step.sentence}</span>
        <Conditions step={step} />
      </div>
      <Side className="after" latex={step.after} />
    </div>
  );
}
