/** Phase 2: one process, whose main action is an initialisation and then a loop of rounds. */
import { ownFrame } from '../circus/frame';
import { arg, items, type Path, type Term } from '../circus/term';
import { laws } from '../kernel/laws';
import type { ChartModel } from '../stateflow/chart-model';
import { applyByMatching } from './applicable';
import type { Derivation, Step } from './derivation';
import { MAIN, loopBodyPath, simulatorOf, start } from './shapes';
import { Stuck, type Tactic } from './tactic';

/** Whether a process or a name set is the Simulator's. */
function isSimulator(term: Term, chart: ChartModel): boolean {
  const state = term.op === 'process' ? arg(term, 0) : term;
  return (ownFrame(state).free & ownFrame(simulatorOf(chart).state).free) !== 0n;
}

/** The next step towards one process, with the chart on the left of its main action as in the paper. */
function mergeStep(proof: Derivation, chart: ChartModel): Step | undefined {
  if (proof.term.op === 'call') return proof.unfold(start([]), proof.term);
  const inner = arg(proof.term, 0);
  if (inner.op === 'process') return applyByMatching(proof, start([]), laws.processHiding);
  const named = inner.args.findIndex((side) => side.op === 'call');
  if (named >= 0) return proof.unfold(start([0, named]), arg(inner, named));
  const law = isSimulator(arg(inner, 0), chart)
    ? laws.processParallelCommutes
    : laws.processParallel;
  return applyByMatching(proof, start([0]), law);
}

/** The next step that moves the initialisation out of a hidden parallelism, or its hiding away. */
function initialisationStep(
  proof: Derivation,
  chart: ChartModel,
  offset: number,
): Step | undefined {
  const position = { path: MAIN, offset };
  const innerPath = [...proof.pathOfPart(position), 0];
  const inner = proof.at(innerPath);
  if (inner.op === 'sequence') return applyByMatching(proof, position, laws.hideSequence);
  if (inner.op !== 'parallel') return applyByMatching(proof, position, laws.hideNothing);
  const law = isSimulator(arg(inner, 1), chart) ? laws.parallelCommutes : laws.parallelStep;
  return applyByMatching(proof, start(innerPath), law);
}

/** The recursions can be fused only once the Simulator's step is seen to end with `end_cycle`. */
function fusionStep(proof: Derivation, offset: number): Step | undefined {
  const position = { path: MAIN, offset };
  const innerPath: Path = [...proof.pathOfPart(position), 0];
  const inner = proof.at(innerPath);
  if (inner.op === 'recursion') return applyByMatching(proof, position, laws.hideRecursion);
  const simulator = inner.op === 'parallel' ? arg(inner, 4) : inner;
  const [first] = simulator.op === 'recursion' ? items(arg(simulator, 1)) : [];
  if (first?.op === 'call') return proof.unfold(start([...innerPath, 4, 1]), first);
  return applyByMatching(proof, start(innerPath), laws.lockstep);
}

function nextStep(proof: Derivation, chart: ChartModel, offset: number): Step | undefined {
  if (proof.term.op !== 'process') {
    proof.move = 'Merge the two processes';
    return mergeStep(proof, chart);
  }
  proof.move = 'Move the initialisation out';
  const step = initialisationStep(proof, chart, offset);
  if (step) return step;
  proof.move = 'Fuse the two recursions';
  return fusionStep(proof, offset);
}

export function* normalise(proof: Derivation, chart: ChartModel): Tactic {
  for (;;) {
    const isMerged = proof.term.op === 'process';
    const offset = isMerged ? proof.partsAt(MAIN).findIndex((part) => part.op === 'hide') : 0;
    if (offset < 0) break;
    const step = nextStep(proof, chart, offset);
    if (!step) throw new Stuck('No law of normalisation applies.', { chart: proof.term });
    yield step;
  }
  const round = start([...proof.pathOfPart(start(loopBodyPath(proof))), 0, 4]);
  const { step } = simulatorOf(chart);
  if (proof.at(round.path) === step.definition?.body) {
    yield proof.rewrite(round, { kind: 'copy', call: step }, true);
  }
}
