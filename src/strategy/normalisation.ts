/** Phase 2: one process, whose main action is an initialisation and then a loop of rounds. */
import { ownFrame } from '../circus/frame';
import { arg, items, type Path, type Term } from '../circus/term';
import { laws } from '../kernel/laws';
import { applyByMatching } from './applicable';
import type { Context } from './context';
import type { Derivation, Step } from './derivation';
import { MAIN, normalFormOf, start } from './shapes';
import { Stuck, type Tactic } from './tactic';

function isChartSide(term: Term, { retrieve }: Context): boolean {
  const { free } = ownFrame(term.op === 'process' ? arg(term, 0) : term);
  return [...retrieve.representations.values()].some(
    ({ holder }) => (ownFrame(holder).free & free) !== 0n,
  );
}

/** The next step towards one process, with the chart on the left of its main action as in the paper. */
function mergeStep(proof: Derivation, context: Context): Step | undefined {
  const inner = arg(proof.term, 0);
  if (inner.op === 'process') return applyByMatching(proof, start([]), laws.processHiding);
  const named = inner.args.findIndex((side) => side.op === 'call');
  if (named >= 0) return proof.unfold(start([0, named]), arg(inner, named));
  const law = isChartSide(arg(inner, 0), context)
    ? laws.processParallel
    : laws.processParallelCommutes;
  return applyByMatching(proof, start([0]), law);
}

/** The next step that moves the initialisation out of a hidden parallelism, or its hiding away. */
function initialisationStep(proof: Derivation, context: Context, offset: number): Step | undefined {
  const position = { path: MAIN, offset };
  const innerPath = [...proof.pathOfPart(position), 0];
  const inner = proof.at(innerPath);
  if (inner.op === 'sequence') return applyByMatching(proof, position, laws.hideSequence);
  if (inner.op !== 'parallel') return applyByMatching(proof, position, laws.hideNothing);
  const law = isChartSide(arg(inner, 1), context) ? laws.parallelStep : laws.parallelCommutes;
  return applyByMatching(proof, start(innerPath), law);
}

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

function nextStep(proof: Derivation, context: Context, offset: number): Step | undefined {
  if (proof.term.op === 'hide') {
    proof.move = 'Merge the two processes';
    return mergeStep(proof, context);
  }
  proof.move = 'Move the initialisation out';
  const step = initialisationStep(proof, context, offset);
  if (step) return step;
  proof.move = 'Fuse the two recursions';
  return fusionStep(proof, offset);
}

export function* normalise(proof: Derivation, context: Context): Tactic {
  for (;;) {
    const isMerged = proof.term.op === 'process';
    const offset = isMerged ? proof.partsAt(MAIN).findIndex((part) => part.op === 'hide') : 0;
    if (offset < 0) break;
    const step = nextStep(proof, context, offset);
    if (!step) throw new Stuck('No law of normalisation applies.', { chart: proof.term });
    yield step;
  }
  normalFormOf(proof.term);
}
