/** The library functions that have a model. The C standard fixes each one's result exactly. */
import { operate } from '../circus/build';
import { evaluate } from '../circus/evaluate';
import type { Operator, Term } from '../circus/term';
import { DOUBLE, SINGLE, machine } from '../circus/types';
import { fold, type NumberType } from './arithmetic';
import { copy } from './assignments';
import { circusType, sameLayout, sizeOf } from './c-types';
import type { Expressions } from './expressions';
import { wholeConstant } from './initializers';
import { pointee } from './locations';
import { constantAt, leavesOf, nameOf, type Location } from './storage';
import { withoutParentheses, type Syntax } from './syntax';

type Model = (args: readonly Syntax[], within: Expressions, at: Syntax) => Term | undefined;

const FLOAT_FUNCTIONS: readonly (readonly [string, Operator, number])[] = [
  ['fabs', 'abs', 1],
  ['floor', 'floor', 1],
  ['ceil', 'ceil', 1],
  ['round', 'round', 1],
  ['sqrt', 'sqrt', 1],
  ['fmod', 'rem', 2],
];

function pure(op: Operator, arity: number, typeIn: (within: Expressions) => NumberType): Model {
  return (args, within, at) => {
    if (args.length !== arity) at.invalid(`This function takes ${arity} arguments.`);
    const operand = (node: Syntax) => (): Term =>
      within.arithmetic.convert(within.value(node), typeIn(within));
    return fold(operate(op, ...(within.effects.inAnyOrder(at.place, args.map(operand)) as Term[])));
  };
}

/** The object that starts at `pointer` and has exactly that size. */
function wholeObject(pointer: Syntax, size: Syntax, within: Expressions): Location {
  const first = pointee(pointer, within);
  const array = first.element && evaluate(first.element.index) === 0n ? [first.element.array] : [];
  const count = withoutParentheses(size);
  const measured = count.type === 'sizeof_expression' ? within.measuredType(count) : undefined;
  const { target } = within.scope.unit;
  const bytes = measured ? sizeOf(measured, target) : Number(wholeConstant(size, within.scope));
  const hasThatSize = ({ type }: Location): boolean =>
    bytes === undefined
      ? measured?.kind === 'struct' && sameLayout(measured, type)
      : sizeOf(type, target) === bytes;
  const found = [...array, first].find(hasThatSize);
  if (!found || found.element) size.unsupported('Only a whole object can be set or copied.');
  return found;
}

const memset: Model = ([pointer, fill, size], within, at) => {
  if (!pointer || !fill || !size) return at.invalid('memset takes 3 arguments.');
  if (wholeConstant(fill, within.scope) !== 0n) fill.unsupported('memset has a model only for 0.');
  // Reading a part that has no model is refused, so such a part can be passed over here.
  for (const leaf of leavesOf(wholeObject(pointer, size, within))) {
    if (within.context.storage.supplied.get(nameOf(leaf))?.object.pointer) at.hasNoModel();
    if (!circusType(leaf.type)) continue;
    const zero = constantAt(leaf, undefined, within.scope, at);
    within.perform(within.context.storage.write(leaf, zero, at), at);
  }
  return undefined;
};

const memcpy: Model = ([to, from, size], within, at) => {
  if (!to || !from || !size) return at.invalid('memcpy takes 3 arguments.');
  copy(wholeObject(to, size, within), wholeObject(from, size, within), within, at);
  return undefined;
};

export const LIBRARY: ReadonlyMap<string, Model> = new Map([
  ['memset', memset],
  ['memcpy', memcpy],
  ['abs', pure('abs', 1, ({ arithmetic }) => arithmetic.int)],
  ['labs', pure('abs', 1, ({ scope }) => machine(true, scope.unit.target.long))],
  ...FLOAT_FUNCTIONS.flatMap(([name, op, arity]): [string, Model][] => [
    [name, pure(op, arity, () => DOUBLE)],
    [`${name}f`, pure(op, arity, () => SINGLE)],
  ]),
]);
