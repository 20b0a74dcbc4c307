/** Asks whether a proviso will be met: the evaluator first, and the solver only if that fails. */
import type { Term } from '../circus/term';
import { isValid } from '../kernel/logic/validity';
import { CANCELLED, type Answer } from '../solver/solver';
import type { Derivation } from './derivation';
import type { Tactic } from './tactic';

export function* solverAnswer(proof: Derivation, predicate: Term): Tactic<Answer | undefined> {
  const { solver } = proof.state;
  let answer = solver?.answerFor(predicate);
  // A cancelled query is asked again when the user goes on.
  while (solver && (!answer || answer === CANCELLED)) {
    const query: { answer?: Answer } = {};
    const answered = solver.prove(predicate).then((found) => (query.answer = found));
    while (!query.answer) yield answered;
    answer = query.answer;
  }
  return answer;
}

export function* isProvable(proof: Derivation, predicate: Term | undefined): Tactic<boolean> {
  if (!predicate) return false;
  return isValid(predicate) || (yield* solverAnswer(proof, predicate))?.kind === 'valid';
}
