/** Phase 4, last stages: state that nothing observable depends on goes, and so do dead writes. */
import { CHAOS, SKIP, TRUE, and, constant, isIfElse, sequence, set } from '../circus/build';
import { bitOf, maskOf, ownFrame, type Mask } from '../circus/frame';
import { arg, make, members, type Path, type Term } from '../circus/term';
import { ACTION } from '../circus/types';
import { laws } from '../kernel/laws';
import { conjuncts } from '../kernel/logic/simplify';
import { applyByMatching } from './applicable';
import type { Context } from './context';
import type { Derivation } from './derivation';
import { branchesOf, containing, loopBodyPath, sidesOf } from './shapes';
import { Simulation } from './simulate';
import { Stuck, type Tactic } from './tactic';
import { certainFault } from './trial-runs';

const hasFault = containing('fault');

/** An action with its assignments to `dead` left out, for telling whether a test still matters. */
function eraser(dead: Mask): (action: Term) => Term {
  const done = new Map<Term, Term>();
  const erase = (action: Term): Term => {
    if (action.type !== ACTION) return action;
    if (action.op === 'assign') return (ownFrame(action).writes & ~dead) === 0n ? SKIP : action;
    if (action.op === 'assume') return SKIP;
    if (!done.has(action)) {
      const operands = action.args.map(erase);
      const isVain = isIfElse(action) && operands[1] === operands[3];
      done.set(action, isVain ? (operands[1] as Term) : make(action.op, operands, action));
    }
    return done.get(action) as Term;
  };
  return erase;
}

/** The largest part of `candidates` that is not read once its own assignments are gone. */
function deadVariables(main: Term, candidates: Mask): Mask {
  for (let dead = candidates; ;) {
    const stillUsed = ownFrame(eraser(dead)(main)).free & dead;
    if (stillUsed === 0n) return dead;
    dead &= ~stillUsed;
  }
}

export function* removeAuxiliaryState(proof: Derivation, { code }: Context): Tactic {
  const state = members(arg(proof.term, 0));
  const dead = deadVariables(
    arg(proof.term, 1),
    maskOf(state) & ~maskOf(members(arg(code.process, 0))),
  );
  if (dead === 0n) return;
  const isKept = (term: Term): boolean => (ownFrame(term).free & dead) === 0n;
  const simulation = new Simulation({
    relation: make('retrieve', [set(state.filter((name) => !isKept(name))), set([]), TRUE]),
    assignment: (assignment) => (isKept(arg(assignment, 0)) ? assignment : SKIP),
    expression: (expression) => expression,
    assumption: (predicate) => and(conjuncts(predicate).filter(isKept)),
  });
  proof.move = 'Remove the auxiliary state';
  yield simulation.refine(proof, [], constant('ConcreteState', set(state.filter(isKept))));
}

/** The shortest run of the parts that overwrites a variable before reading it. */
function overwriting(variable: Term, parts: readonly Term[]): Term | undefined {
  const first = parts.findIndex(
    (part) => ((ownFrame(part).kills | ownFrame(part).live) & bitOf(variable)) !== 0n,
  );
  const part = parts[first];
  if (!part || (ownFrame(part).live & bitOf(variable)) !== 0n) return undefined;
  return sequence(parts.slice(0, first + 1));
}

function* tidy(proof: Derivation, path: Path): Tactic {
  for (let offset = proof.partsAt(path).length - 1; offset >= 0; offset--) {
    const position = { path, offset };
    const [part, ...rest] = proof.partsAt(path).slice(offset) as [Term];
    if (part.op === 'assign' && arg(part, 0).op === 'variable') {
      const A = overwriting(arg(part, 0), rest);
      if (A) yield proof.apply(position, laws.deadWrite, { ...sidesOf(part), A });
    } else if (part.op === 'fault') {
      yield proof.apply(position, laws.dropFault, { A: part, B: CHAOS });
    } else {
      for (const [index, operand] of part.args.entries()) {
        if (operand.type === ACTION) yield tidy(proof, [...proof.pathOfPart(position), index]);
      }
      const tidied = proof.partsAt(path)[offset] as Term;
      const isVain = isIfElse(tidied) && arg(tidied, 1) === arg(tidied, 3);
      if (isVain) yield proof.apply(position, laws.sameBranches, branchesOf(tidied));
      if (tidied.op === 'recursion') yield applyByMatching(proof, position, laws.loopExit);
    }
  }
}

export function* removeDeadWrites(proof: Derivation, { problem }: Context): Tactic {
  const fault = hasFault(proof.term) && certainFault(proof.term, problem.chart.endCycle);
  if (fault) {
    throw new Stuck(
      `Every run of the chart that was tried has a fault within two steps (${fault}), so a proof would say nothing. Mend the chart, or assume inputs that avoid it.`,
    );
  }
  proof.move = 'Remove dead writes, vain tests and faults';
  yield tidy(proof, loopBodyPath(proof));
}
