/**
 * The evaluator for logical provisos. It refutes the negation by simplifying, propagating what is
 * known, and splitting on booleans and on variables with few values. It may fail to see that a
 * predicate is valid; it never calls an invalid one valid.
 */
import { FALSE, TRUE, and, eq, implies, literal, not } from '../../circus/build';
import { freeVariables, maskOf, ownFrame, type Mask } from '../../circus/frame';
import { arg, rebuild, subterms, type Term } from '../../circus/term';
import { BOOL } from '../../circus/types';
import { Knowledge, atomOf, isBound } from './knowledge';
import { conjuncts, simplify } from './simplify';

/** Case splits allowed for one conjunct of a proviso. A count, so that every machine agrees. */
const SPLIT_LIMIT = 4000;
/** A variable is tried value by value if it has this few, or this many when it is the only one. */
const FEW_VALUES = 4n;
const VALUES_WHEN_ALONE = 256n;

const answers = new Map<Term, boolean>();

/** The conjuncts of a predicate's conclusion that the evaluator cannot show, one at a time. */
function* unsettled(given: Term, conclusion: Term): Generator<Term> {
  const stated = new Set(conjuncts(given));
  for (const goal of conjuncts(conclusion)) {
    if (stated.has(goal) || simplify(goal) === TRUE) continue;
    if (!isUnsatisfiable(simplify(and([not(goal), given])), { splits: SPLIT_LIMIT })) yield goal;
  }
}

function sidesOf(predicate: Term): [given: Term, conclusion: Term] {
  return predicate.op === 'implies' ? [arg(predicate, 0), arg(predicate, 1)] : [TRUE, predicate];
}

export function isValid(predicate: Term): boolean {
  return unsettled(...sidesOf(predicate)).next().done === true;
}

/** What the evaluator leaves of a predicate, as implications that together give it. */
export function openParts(predicate: Term): Term[] {
  const [given, conclusion] = sidesOf(predicate);
  return [...unsettled(given, conclusion)].map((goal) => implies(given, goal));
}

interface Budget {
  splits: number;
}

function isUnsatisfiable(start: Term, budget: Budget): boolean {
  let answer = answers.get(start);
  if (answer !== undefined) return answer;

  // Running out of splits says nothing of a part, which may yet be tried with more of them.
  const isWhole = budget.splits === SPLIT_LIMIT;
  let formula = start;
  for (let next = propagate(formula); next !== formula; next = propagate(formula)) formula = next;
  if (formula.op === 'literal') {
    answer = formula === FALSE;
  } else {
    const parts = independentParts(formula);
    const refutes = (part: Term): boolean => isUnsatisfiable(simplify(part), budget);
    if (parts.length > 1) answer = parts.some(refutes);
    else answer = budget.splits-- > 0 && (casesOf(formula)?.every(refutes) ?? false);
  }
  if (answer || budget.splits >= 0 || isWhole) answers.set(start, answer);
  return answer;
}

function isLiteral(conjunct: Term): boolean {
  return conjunct.op !== 'or';
}

/** Replaces subterms that mention `variables`, wherever `lookUp` has something for them. */
function replacing(
  variables: Mask,
  lookUp: (term: Term) => Term | undefined,
): (term: Term) => Term {
  const done = new Map<Term, Term>();
  const visit = (term: Term): Term => {
    if ((ownFrame(term).free & variables) === 0n) return term;
    let result = done.get(term);
    if (!result) {
      result = lookUp(term) ?? rebuild(term, term.args.map(visit));
      done.set(term, result);
    }
    return result;
  };
  return visit;
}

/** Values that the literals force on variables. Substituting them keeps satisfiability. */
function forcedValues(literals: readonly Term[], knowledge: Knowledge): Map<Term, Term> {
  const values = new Map<Term, Term>();
  for (const [term, { low, high }] of knowledge.ranges) {
    if (term.op === 'variable' && low !== undefined && low === high) {
      values.set(term, literal(term.type, low));
    }
  }
  for (const known of literals) {
    if (atomOf(known).op === 'variable')
      values.set(atomOf(known), known.op === 'not' ? FALSE : TRUE);
  }
  if (values.size > 0) return values;

  for (const equation of literals.filter(({ op }) => op === 'eq')) {
    for (const [name, value] of [equation.args, equation.args.toReversed()] as Term[][]) {
      if (name?.op !== 'variable' || !value) continue;
      if ((ownFrame(name).free & ownFrame(value).free) === 0n) return values.set(name, value);
    }
  }
  return values;
}

/** One round of using the literals of a conjunction in the rest of it. */
function propagate(formula: Term): Term {
  if (formula.op === 'literal') return formula;
  const literals = conjuncts(formula).filter(isLiteral);
  const knowledge = new Knowledge(literals);
  if (knowledge.isContradictory) return FALSE;

  const values = forcedValues(literals, knowledge);
  if (values.size > 0) {
    return simplify(replacing(maskOf([...values.keys()]), (term) => values.get(term))(formula));
  }
  const decide = replacing(ownFrame(and(literals)).free, (term) =>
    term.type === BOOL ? knowledge.valueOf(term) : undefined,
  );
  // A literal must not be used on itself, only on what is inside it.
  const inside = (atom: Term): Term => rebuild(atom, atom.args.map(decide));
  const parts = conjuncts(formula).map((conjunct) => {
    if (!isLiteral(conjunct)) return decide(conjunct);
    return conjunct.op === 'not' ? not(inside(arg(conjunct, 0))) : inside(conjunct);
  });
  return simplify(and(parts));
}

/** Groups of conjuncts that share no variable: the whole is unsatisfiable only if a group is. */
function independentParts(formula: Term): Term[] {
  const parts: Term[] = [];
  let rest = conjuncts(formula);
  while (rest[0]) {
    let variables = ownFrame(rest[0]).free;
    const isLinked = (conjunct: Term): boolean => (ownFrame(conjunct).free & variables) !== 0n;
    for (let before = 0n; before !== variables;) {
      before = variables;
      for (const conjunct of rest) if (isLinked(conjunct)) variables |= ownFrame(conjunct).free;
    }
    parts.push(and(rest.filter(isLinked)));
    rest = rest.filter((conjunct) => !isLinked(conjunct));
  }
  return parts;
}

function isAtom(term: Term): boolean {
  return term.type === BOOL && !['and', 'or', 'not', 'literal'].includes(term.op);
}

/** Formulas of which one is satisfiable if this one is, or nothing if there is no way to split. */
function casesOf(formula: Term): Term[] | undefined {
  const all = conjuncts(formula);
  for (const conjunct of all) {
    const atom = subterms(conjunct).find((term) => isAtom(term) && term !== atomOf(conjunct));
    if (atom) return [and([formula, atom]), and([formula, not(atom)])];
  }

  const knowledge = new Knowledge(all);
  const isPlain = (atom: Term): boolean => isBound(atom) && arg(atom, 0).op === 'variable';
  const limit = freeVariables(formula).length === 1 ? VALUES_WHEN_ALONE : FEW_VALUES;
  for (const name of freeVariables(and(all.filter((conjunct) => !isPlain(atomOf(conjunct)))))) {
    const { low, high } = knowledge.rangeOf(name);
    if (low === undefined || high === undefined || high - low >= limit) continue;
    return Array.from({ length: Number(high - low) + 1 }, (_, i) =>
      and([formula, eq(name, literal(name.type, low + BigInt(i)))]),
    );
  }
  return undefined;
}
