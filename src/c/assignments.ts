/** Assignment, compound assignment, `++` and `--`. */
import { assign, numeral } from '../circus/build';
import { evaluate } from '../circus/evaluate';
import type { Term } from '../circus/term';
import { isConstant } from './arithmetic';
import { sameLayout } from './c-types';
import type { Expressions } from './expressions';
import { locationOf } from './locations';
import { converted, leavesOf, nameOf, type Location } from './storage';
import { withoutParentheses, type Syntax } from './syntax';

function mayOverlap(a: Location, b: Location): boolean {
  if (nameOf(a) !== nameOf(b)) return false;
  const [i, j] = [a.element?.index, b.element?.index];
  return !(i && j && isConstant(i) && isConstant(j) && evaluate(i) !== evaluate(j));
}

function held(value: Term, within: Expressions, at: Syntax): Term {
  if (isConstant(value)) return value;
  const temporary = within.effects.temporary(value.type);
  within.perform(assign(temporary, value), at);
  return temporary;
}

/** Stores a value, and gives a term for what was stored if that is wanted. */
function store(
  target: Location,
  value: Term,
  within: Expressions,
  at: Syntax,
  wantsResult: boolean,
): Term | undefined {
  const { storage } = within.context;
  const fitted = converted(value, target.type, within.arithmetic, at);
  // The store can change the index, so an element is not read back.
  const stored = wantsResult && target.element ? held(fitted, within, at) : fitted;
  within.perform(storage.write(target, stored, at), at);
  within.assigned.push(target);
  if (!wantsResult) return undefined;
  return target.element ? stored : storage.read(target, at);
}

/** Copies a struct or an array, part by part. Two objects of one type cannot overlap in part. */
export function copy(target: Location, source: Location, within: Expressions, at: Syntax): void {
  if (!sameLayout(target.type, source.type)) at.unsupported('A copy between types has no model.');
  const { storage } = within.context;
  const sources = leavesOf(source);
  leavesOf(target).forEach((leaf, i) => {
    within.perform(storage.write(leaf, storage.read(sources[i] as Location, at), at), at);
  });
}

function isNullPointer(written: Syntax): boolean {
  const node = withoutParentheses(written);
  return node.type === 'cast_expression' ? isNullPointer(node.field('value')) : node.text === '0';
}

export function assignment(
  node: Syntax,
  within: Expressions,
  wantsResult: boolean,
): Term | undefined {
  const { effects, context, assigned } = within;
  const [right, operator] = [node.field('right'), node.field('operator').text.slice(0, -1)];
  const before = assigned.length;
  const { result: target, steps } = effects.apart(() => locationOf(node.field('left'), within));
  const { kind, isConst } = target.type;
  context.stores.push({ target, place: node.place });
  if (!operator && !wantsResult && !target.element && steps.length === 0) {
    if (kind === 'struct') return void copy(target, locationOf(right, within), within, node);
    // Code that reads such a member is refused, so clearing it changes nothing observable.
    const isUnreadable = kind === 'pointer' && !isConst && target.path.length > 0;
    const isFollowed = context.storage.supplied.has(nameOf(target));
    if (isUnreadable && !isFollowed && isNullPointer(right)) return undefined;
  }
  const current = context.storage.read(target, node);
  const [, given] = effects.inAnyOrder(node.place, [
    () => {
      effects.steps.push(...steps);
      return operator ? current : target.element?.index;
    },
    () => within.value(right),
  ]) as [unknown, Term];
  refuseSecondStore(target, assigned.slice(before), node);
  const value = operator ? within.binary(operator, current, given, node) : given;
  return store(target, value, within, node, wantsResult);
}

export function increment(
  node: Syntax,
  within: Expressions,
  wantsResult: boolean,
): Term | undefined {
  const before = within.assigned.length;
  const target = locationOf(node.field('argument'), within);
  refuseSecondStore(target, within.assigned.slice(before), node);
  within.context.stores.push({ target, place: node.place });
  const operator = node.field('operator');
  const yieldsOld = wantsResult && node.allChildren[0] !== operator;
  const current = within.context.storage.read(target, node);
  if (target.type.kind !== 'number') node.hasNoModel();
  const old = yieldsOld ? held(current, within, node) : current;
  const next = within.binary(operator.text.slice(1), old, numeral(within.arithmetic.int, 1), node);
  const stored = store(target, next, within, node, wantsResult && !yieldsOld);
  return yieldsOld ? old : stored;
}

function refuseSecondStore(target: Location, earlier: readonly Location[], at: Syntax): void {
  if (earlier.some((other) => mayOverlap(target, other))) {
    at.unsupported(`${nameOf(target)} is assigned twice in one expression, which has no model.`);
  }
}
