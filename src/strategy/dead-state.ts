/** Phase 4, last stages: state that nothing observable depends on goes, and so do dead writes. */
import { SKIP, TRUE, and, constant, isIfElse, sequence, set } from '../circus/build';
import { bitOf, maskOf, ownFrame, type Mask } from '../circus/frame';
import { arg, make, members, type Path, type Term } from '../circus/term';
import { ACTION } from '../circus/types';
import { laws } from '../kernel/laws';
import { conjuncts } from '../kernel/logic/simplify';
import { branchPaths } from './assumption-moves';
import type { Context } from './context';
import type { Derivation } from './derivation';
import { branchesOf, loopBodyPath, sidesOf } from './shapes';
import { Simulation } from './simulate';
import type { Tactic } from './tactic';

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
    } else if (isIfElse(part)) {
      for (const branch of branchPaths(proof, position)) yield tidy(proof, branch);
      const { g, A, B } = branchesOf(proof.partsAt(path)[offset] as Term);
      if (A === B) yield proof.apply(position, laws.sameBranches, { g, A });
    }
  }
}

export function* removeDeadWrites(proof: Derivation): Tactic {
  proof.move = 'Remove dead writes and vain tests';
  yield tidy(proof, loopBodyPath(proof));
}
