/** The right of the page: the law in hand, and what the theorem rests on. */
import type { ReactNode } from 'react';
import type { Report, StepView } from '../proof/views';
import { Formula } from './Formula';
import { useProof } from './proof-store';
import { useAnswer } from './use-answer';

function Law({ step }: { step: StepView }): ReactNode {
  const answer = useAnswer('law', step.law);
  const law = answer?.name === step.law ? answer : undefined;
  return (
    <section className="law" aria-label="Law">
      <h2 className="pane-title">
        {step.lawLatex ? 'The law in general' : 'A rule of the kernel'}
      </h2>
      <div className="pane-body">
        <strong>{step.law}</strong>
        {!step.lawLatex && <p>{step.sentence}</p>}
        {law && (
          <>
            <div className="premises">
              {law.premises.map((latex, i) => (
                <Formula key={i} latex={latex} />
              ))}
            </div>
            <Formula latex={law.conclusion} />
            <ul>
              {law.provisos.map((proviso, i) => (
                <li key={i}>{proviso}</li>
              ))}
            </ul>
            {law.source && <p className="quiet">{law.source}</p>}
          </>
        )}
      </div>
    </section>
  );
}

function Listed({ title, entries }: { title: string; entries: readonly ReactNode[] }): ReactNode {
  return (
    <>
      <h3>{title}</h3>
      {entries.length === 0 && <p className="quiet">None.</p>}
      <ul>
        {entries.map((entry, i) => (
          <li key={i}>{entry}</li>
        ))}
      </ul>
    </>
  );
}

function Basis({ report }: { report: Report }): ReactNode {
  const isProved = report.verdict === 'proved';
  const binding = report.binding.map(({ chart, code }) => (
    <>
      <code>{chart}</code> is <code>{code}</code>
    </>
  ));
  const laws = report.refinementLaws.map(({ name, uses }) => `${name} × ${uses}`);
  return (
    <section aria-label="Basis">
      <h2 className="pane-title">What the {isProved ? 'theorem' : 'claim'} rests on</h2>
      <div className="pane-body">
        <h3>Scope</h3>
        <p>{report.scope}</p>
        <Listed title="Binding" entries={binding} />
        <Listed title="Assumptions" entries={report.assumptions} />
        <Listed title="Warnings" entries={report.warnings} />
        {isProved && (
          <>
            <Listed title="Laws that are not equalities" entries={laws} />
            <h3>Solver calls</h3>
            <p className="quiet">{report.solverCalls || 'None.'}</p>
          </>
        )}
      </div>
    </section>
  );
}

export function SidePane(): ReactNode {
  const view = useProof((state) => state.view);
  const basis = useProof((state) => state.view?.report ?? state.opened?.basis);
  return (
    <aside className="side">
      {view?.next && <Law step={view.next} />}
      {basis && <Basis report={basis} />}
    </aside>
  );
}
