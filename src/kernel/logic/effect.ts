/** The effect of a fragment with no loop and no communication, as one expression per variable. */
import { FALSE, and, eq, implies, isIfElse, not, variable } from '../../circus/build';
import { bitOf, freeVariables, type Mask } from '../../circus/frame';
import { substitute } from '../../circus/substitute';
import {
  arg,
  elements,
  items,
  make,
  members,
  primed,
  type Definition,
  type Term,
} from '../../circus/term';

export interface Effect {
  /** The final value of each variable that may change, over the initial values. */
  readonly values: Map<Term, Term>;
  /** What must hold at the start for the fragment not to diverge. */
  readonly safe: Term[];
}

/** In the name of a variable that stands for what a local starts with. No text can spell it. */
const ARBITRARY = '#';
let unknownValues = 0;

export function valueAfter(effect: Effect, expression: Term): Term {
  const changed = freeVariables(expression).filter((name) => effect.values.has(name));
  return substitute(expression, new Map(changed.map((name) => [name, finalValue(effect, name)])));
}

function finalValue(effect: Effect, name: Term): Term {
  return effect.values.get(name) ?? name;
}

function branch(term: Term, effect: Effect, callers: readonly Definition[]): boolean {
  const guard = valueAfter(effect, arg(term, 0));
  const yes: Effect = { values: new Map(effect.values), safe: [] };
  const no: Effect = { values: new Map(effect.values), safe: [] };
  if (!run(arg(term, 1), yes, callers) || !run(arg(term, 3), no, callers)) return false;
  for (const name of new Set([...yes.values.keys(), ...no.values.keys()])) {
    const [left, right] = [finalValue(yes, name), finalValue(no, name)];
    effect.values.set(name, left === right ? left : make('conditional', [guard, left, right]));
  }
  if (yes.safe.length > 0) effect.safe.push(implies(guard, and(yes.safe)));
  if (no.safe.length > 0) effect.safe.push(implies(not(guard), and(no.safe)));
  return true;
}

function shadowing(
  locals: readonly Term[],
  initial: readonly Term[],
  effect: Effect,
  body: () => boolean,
): boolean {
  const saved = locals.map((name) => effect.values.get(name));
  locals.forEach((name, i) => effect.values.set(name, initial[i] as Term));
  const understood = body();
  locals.forEach((name, i) => {
    const old = saved[i];
    if (old) effect.values.set(name, old);
    else effect.values.delete(name);
  });
  return understood;
}

function run(term: Term, effect: Effect, callers: readonly Definition[]): boolean {
  switch (term.op) {
    case 'skip':
    case 'sequence':
      return items(term).every((part) => run(part, effect, callers));
    case 'assign': {
      const sources = elements(arg(term, 1)).map((source) => valueAfter(effect, source));
      elements(arg(term, 0)).forEach((name, i) => effect.values.set(name, sources[i] as Term));
      return true;
    }
    case 'assume':
      effect.safe.push(valueAfter(effect, arg(term, 0)));
      return true;
    case 'chaos':
    case 'fault':
      effect.safe.push(FALSE);
      return true;
    case 'alternation':
      return isIfElse(term) && branch(term, effect, callers);
    case 'block': {
      const local = arg(term, 0);
      const arbitrary = variable(`${local.name}${ARBITRARY}${unknownValues++}`, local.type);
      return shadowing([local], [arbitrary], effect, () => run(arg(term, 1), effect, callers));
    }
    case 'call': {
      const definition = term.definition as Definition;
      if (callers.includes(definition)) return false;
      const values = term.args.map((argument) => valueAfter(effect, argument));
      const body = (): boolean => run(definition.body, effect, [...callers, definition]);
      return shadowing(definition.parameters, values, effect, body);
    }
    default:
      return false;
  }
}

export function effectOf(action: Term): Effect | undefined {
  const effect: Effect = { values: new Map(), safe: [] };
  return run(action, effect, []) ? effect : undefined;
}

function agreement(left: Effect, right: Effect, ignored: Mask): Term[] {
  return [...new Set([...left.values.keys(), ...right.values.keys()])]
    .filter((name) => (bitOf(name) & ignored) === 0n)
    .map((name) => eq(finalValue(left, name), finalValue(right, name)));
}

/** The predicate that says: where `given` holds, both fragments end, and in the same state. */
export function sameEffect(given: Term, first: Term, second: Term): Term | undefined {
  // Code can build such a name, and would then constrain a value that must be arbitrary.
  const mentioned = [given, first, second].flatMap(freeVariables);
  if (mentioned.some(({ name }) => name.includes(ARBITRARY))) return undefined;
  const [left, right] = [effectOf(first), effectOf(second)];
  if (!left || !right) return undefined;
  return implies(given, and([...left.safe, ...right.safe, ...agreement(left, right, 0n)]));
}

/**
 * The predicate that says: two runs of assignments keep `relation`, and agree on every variable that
 * is not `own` to one side. The kernel has checked that neither side touches the other's variables.
 */
export function keepsRelation(
  first: Term,
  second: Term,
  relation: Term,
  own: Mask,
): Term | undefined {
  if (![first, second].flatMap(items).every((part) => part.op === 'assign')) return undefined;
  const [left, right] = [effectOf(first), effectOf(second)] as [Effect, Effect];
  const both: Effect = { values: new Map([...left.values, ...right.values]), safe: [] };
  return implies(relation, and([valueAfter(both, relation), ...agreement(left, right, own)]));
}

/** The predicate of an operation schema, with the results of an assignment as its final state. */
export function establishes(assignment: Term, operation: Term): Term {
  const effect = effectOf(assignment) as Effect;
  const finals = members(arg(operation, 0)).map((name): [Term, Term] => [
    primed(name),
    finalValue(effect, name),
  ]);
  return substitute(arg(operation, 1), new Map(finals));
}
