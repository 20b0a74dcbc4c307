/** Asks whether a proviso will be met: the evaluator first, and the solver only if that fails. */
import type { Term } from '../circus/term';
import { isValid } from '../kernel/logic/validity';
import type { Answer } from '../solver/solver';
import type { Derivation } from './derivation';
import type { Tactic } from './tactic';

export function* solverAnswer(proof: Derivation, predicate: Term): Tactic<Answer | undefined> {
  const { solver } = proof.state;
  // A cancelled query leaves no answer behind, and is asked again when the user goes on.
  while (solver && !solver.answerFor(predicate)) yield solver.prove(predicate);
  return solver?.answerFor(predicate);
}

export function* isProvable(proof: Derivation, predicate: Term | undefined): Tactic<boolean> {
  if (!predicate) return false;
  return isValid(predicate) || (yield* solverAnswer(proof, predicate))?.kind === 'valid';
}
