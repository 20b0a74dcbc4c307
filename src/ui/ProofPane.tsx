/** The middle of the page: the claim, the steps taken, and then the next step or the verdict. */
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { ProofView, StepView } from '../proof/views';
import { Controls } from './Controls';
import { Derivation, Goal } from './Derivation';
import { Fold } from './Fold';
import { Formula } from './Formula';
import { baseName, isSource, namesOf } from './project';
import { prove, useProject } from './project-store';
import { redirect, useProof } from './proof-store';
import { Step, Within, lawTitle } from './Step';
import { useAnswer } from './use-answer';
import { useInView } from './use-in-view';
import { Verdict } from './Verdict';
import { counted } from './words';

function NextStep({ step }: { step: StepView }): ReactNode {
  return (
    <section className="card next" aria-label="Next step">
      <header>
        <h2>Step {(step.number + 1).toLocaleString('en')}</h2>
        <span>{step.move}</span>
      </header>
      <Within step={step} />
      <Step step={step} />
    </section>
  );
}

function Alternatives(): ReactNode {
  const alternatives = useAnswer('alternatives');
  return (
    <section aria-label="Other laws">
      <h3>
        {alternatives
          ? `${counted(alternatives.length, 'other law')} for this place`
          : 'Looking for other laws…'}
      </h3>
      {alternatives?.map(({ choice, step }) => (
        <div className="card alternative" key={choice}>
          <Fold className="preview" title={lawTitle(step)} usuallyOpen={choice === 0}>
            <Step step={step} />
          </Fold>
          <button className="take" onClick={() => redirect(choice)}>
            Take this step
          </button>
        </div>
      ))}
    </section>
  );
}

function GoalDialog({ view, onClose }: { view: ProofView; onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} onClose={onClose} aria-label="Whole goal">
      <header>
        <h2>The goal after {counted(view.steps, 'step')}</h2>
        <button onClick={() => dialog.current?.close()}>Close</button>
      </header>
      <Goal afterSteps={view.steps} />
    </dialog>
  );
}

function Proof({ view }: { view: ProofView }): ReactNode {
  const redirecting = useProof((state) => state.redirecting);
  const [showsGoal, setShowsGoal] = useState(false);
  const revision = useProof((state) => state.revision);
  const frontier = useInView(`${revision} ${redirecting}`);
  return (
    <>
      <div className="sheet">
        <section className="claim" aria-label="Claim">
          <h3>Claim</h3>
          <Formula latex={view.claim} />
        </section>
        <Derivation view={view} />
        <div className="frontier" ref={frontier}>
          {view.next && (redirecting ? <Alternatives /> : <NextStep step={view.next} />)}
          {view.steps === 0 && view.next && !redirecting && (
            <p className="hint">
              The proof turns the chart into the C, one law at a time. Accept this step, choose
              another law with Redirect, or run to the end.
            </p>
          )}
          {!view.next && !view.report && (
            <p className="hint">The search for the next step was cancelled. Run to go on.</p>
          )}
          {view.report && (
            <Verdict report={view.report}>
              {view.report.verdict === 'stuck' && (
                <>
                  <h3>The goal so far</h3>
                  <Goal afterSteps={view.steps} />
                </>
              )}
            </Verdict>
          )}
        </div>
      </div>
      <Controls view={view} onGoal={() => setShowsGoal(true)} />
      {showsGoal && <GoalDialog view={view} onClose={() => setShowsGoal(false)} />}
    </>
  );
}

function NoProof(): ReactNode {
  const { opened, busy, engine } = useProof();
  const { files, model, chart } = useProject((state) => state.project);
  const mustChoose = chart === undefined && (opened?.charts.length ?? 0) > 1;
  if (opened?.failure && !mustChoose) {
    const sources = namesOf(files, isSource);
    const faulty = opened.faults.find(({ place }) => sources.includes(place.file))?.place.file;
    return (
      <>
        <Verdict report={opened.failure} />
        {faulty && sources.length > 1 && (
          <p className="hint">
            If {baseName(faulty)} is not part of the program, clear “use” beside its name.
          </p>
        )}
      </>
    );
  }
  let request = 'Now open the C, with its headers, or drop it on the page.';
  if (busy) request = 'Reading the chart and the C…';
  else if (!model) request = 'Open a model (.mdl or .slx), or drop it on the page.';
  else if (mustChoose) request = 'The model has several charts. Choose one on the left.';
  else if (engine && !opened) request = 'The prover did not start.';
  return <p className="request">{request}</p>;
}

export function ProofPane(): ReactNode {
  const view = useProof((state) => state.view);
  const problem = useProof((state) => state.problem);
  const edited = useProject((state) => state.edited);
  return (
    <main className="proof">
      {edited && (
        <p className="banner">
          The C has changed. What is shown here is about the code as it was.
          <button className="primary" onClick={() => void prove()}>
            Prove again
          </button>
        </p>
      )}
      {view ? (
        <Proof key={problem} view={view} />
      ) : (
        <div className="sheet">
          <NoProof />
        </div>
      )}
    </main>
  );
}
