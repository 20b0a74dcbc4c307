/** Finds the strongest relations that a set of paired fragments keep, by dropping guesses that fail. */
import { TRUE, and, implies } from '../circus/build';
import { freeVariables, type Mask } from '../circus/frame';
import { arg, type Term } from '../circus/term';
import { defaultValue } from '../circus/values';
import { compare, keepsRelation, type Comparison } from '../kernel/logic/effect';
import { holds as holdsOf } from '../solver/solver';
import type { Derivation } from './derivation';
import { isProvable, solverAnswer } from './provable';
import type { Pair } from './simulate';
import { Stuck, type Tactic } from './tactic';

/** A relation between the two states, as the guesses that have not failed yet. */
export interface Relation {
  guesses: readonly Term[];
}

/** Two fragments must lead from one relation to another. */
export interface Constraint {
  readonly from: Relation;
  readonly pair: Pair;
  readonly to: Relation;
}

export function predicateOf({ guesses }: Relation): Term {
  return and(guesses);
}

export function comparisonOf([chart, code]: Pair, own: Mask): Comparison {
  const both = compare(chart, code, own, TRUE);
  if (both && !both.hasFault) return both;
  throw new Stuck('Loops and recursions are matched one for one, and these do not pair up.', {
    chart,
    code,
  });
}

/** The guesses of `to` that were not seen to fail. If that is all of them, the proviso is met. */
function* survivors(
  proof: Derivation,
  { from, pair, to }: Constraint,
  own: Mask,
): Tactic<readonly Term[]> {
  const both = comparisonOf(pair, own);
  const proviso = keepsRelation(...pair, [predicateOf(from), predicateOf(to)], own) as Term;
  if (yield* isProvable(proof, proviso)) return to.guesses;

  const answer = yield* solverAnswer(proof, proviso);
  const holds = function* (claim: Term): Tactic<boolean> {
    if (answer?.kind !== 'invalid')
      return yield* isProvable(proof, implies(arg(proviso, 0), claim));
    const unmentioned = freeVariables(claim).map(
      (name) => [name, defaultValue(name.type)] as const,
    );
    return holdsOf(claim, new Map([...unmentioned, ...answer.values]));
  };
  // Relations only get weaker, so an effect that does not agree now never will.
  if (yield* holds(and(both.agreement))) {
    const kept: Term[] = [];
    for (const guess of to.guesses) if (yield* holds(both.after(guess))) kept.push(guess);
    if (kept.length < to.guesses.length) return kept;
  }
  const reason = answer?.kind === 'unknown' ? ` ${answer.reason}` : '';
  const goal = { chart: pair[0], code: pair[1], assumed: predicateOf(from) };
  throw new Stuck(
    `The whole step of the chart and that of the C were not shown to agree.${reason}`,
    goal,
  );
}

export function* solveConstraints(
  proof: Derivation,
  constraints: readonly Constraint[],
  own: Mask,
): Tactic {
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const constraint of constraints) {
      const kept = yield* survivors(proof, constraint, own);
      isSettled &&= kept.length === constraint.to.guesses.length;
      constraint.to.guesses = kept;
    }
  }
}
