/** The library functions that have a model. */
import { literal, not, numeral, operate, or } from '../circus/build';
import { evaluate } from '../circus/evaluate';
import type { Operator, Term } from '../circus/term';
import { DOUBLE, SINGLE, machine } from '../circus/types';
import { fold, type NumberType } from './arithmetic';
import { copy } from './assignments';
import { circusType, sameLayout, sizeOf, type CType } from './c-types';
import type { Expressions } from './expressions';
import { wholeConstant } from './initializers';
import { elementOf, pointee } from './locations';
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

/** The type that a size measures, if it is a bare `sizeof`. */
function measuredBy(size: Syntax, within: Expressions): CType | undefined {
  const count = withoutParentheses(size);
  return count.type === 'sizeof_expression' ? within.measuredType(count) : undefined;
}

/** What `size` bytes from `pointer` are: one whole object, or a run of an array's elements. */
function objectsAt(pointer: Syntax, size: Syntax, within: Expressions): Location[] {
  const first = pointee(pointer, within);
  const start = first.element && Number(evaluate(first.element.index));
  const array = first.element?.array;
  const measured = measuredBy(size, within);
  const { target } = within.scope.unit;
  const bytes = measured ? sizeOf(measured, target) : Number(wholeConstant(size, within.scope));
  const hasThatSize = ({ type }: Location): boolean =>
    bytes === undefined
      ? measured?.kind === 'struct' && sameLayout(measured, type)
      : sizeOf(type, target) === bytes;
  const whole = array ? start === 0 && array : first;
  if (whole && hasThatSize(whole)) return [whole];
  const count = (bytes ?? NaN) / (sizeOf(first.type, target) ?? NaN);
  if (
    array?.type.kind !== 'array' ||
    !Number.isInteger(count) ||
    count < 1 ||
    (start ?? 0) + count > (array.type.length ?? 0)
  ) {
    size.unsupported('Only a whole object, or whole elements of an array, can be set or copied.');
  }
  return elementsOf(array, start ?? 0, count, within, size);
}

function elementsOf(
  array: Location,
  start: number,
  count: number,
  within: Expressions,
  at: Syntax,
): Location[] {
  return Array.from({ length: count }, (_, i) =>
    elementOf(array, numeral(within.arithmetic.int, start + i), at),
  );
}

const memset: Model = ([pointer, fill, size], within, at) => {
  if (!pointer || !fill || !size) return at.invalid('memset takes 3 arguments.');
  if (wholeConstant(fill, within.scope) !== 0n) fill.unsupported('memset has a model only for 0.');
  const { storage } = within.context;
  // Reading a part that has no model is refused, so such a part can be passed over here.
  for (const leaf of objectsAt(pointer, size, within).flatMap(leavesOf)) {
    if (storage.supplied.get(nameOf(leaf))?.object.pointer) at.hasNoModel();
    const type = circusType(leaf.type);
    if (!type) continue;
    const zero = leaf.element ? numeral(type, 0) : constantAt(leaf, undefined, within.scope, at);
    within.perform(storage.write(leaf, zero, at), at);
  }
  return undefined;
};

const memcpy: Model = ([to, from, size], within, at) => {
  if (!to || !from || !size) return at.invalid('memcpy takes 3 arguments.');
  const sides = [to, from].map((pointer) => objectsAt(pointer, size, within));
  const isPartial = sides.some(([first]) => first?.element);
  const [targets, sources] = sides.map((side) =>
    side.flatMap((part) =>
      isPartial && part.type.kind === 'array'
        ? elementsOf(part, 0, part.type.length ?? 0, within, at)
        : [part],
    ),
  ) as [Location[], Location[]];
  const isOneArray = isPartial && nameOf(targets[0] as Location) === nameOf(sources[0] as Location);
  if (isOneArray || targets.length !== sources.length) at.hasNoModel();
  targets.forEach((target, i) => copy(target, sources[i] as Location, within, at));
  return undefined;
};

type Test = (value: Term) => Term;

const isNan: Test = (value) => not(operate('ieeeEq', value, value));
const isInfinite: Test = (value) =>
  operate('ieeeEq', operate('abs', value), literal(value.type, Infinity));

/** A test of a float, which gives 0 or 1. Without a type it takes its argument's, as a macro does. */
function classify(test: Test, type?: NumberType): Model {
  return ([argument, extra], within, at) => {
    if (!argument || extra) return at.invalid('This function takes 1 argument.');
    const value = within.value(argument);
    if (!type && value.type.kind !== 'float') at.hasNoModel();
    return test(type ? within.arithmetic.convert(value, type) : value);
  };
}

function extreme(op: 'le' | 'ge', type: NumberType): Model {
  return (args, within, at) => {
    if (args.length !== 2) at.invalid('This function takes 2 arguments.');
    const operand = (node: Syntax) => (): Term =>
      within.arithmetic.convert(within.value(node), type);
    const [a, b] = within.effects.inAnyOrder(at.place, args.map(operand)) as [Term, Term];
    return operate('conditional', or([operate(op, a, b), isNan(b)]), a, b);
  };
}

/** What a proof takes for granted of the functions whose result no standard fixes. */
export function assumptionAbout(name: string): string | undefined {
  if (/^fm(in|ax)f?$/.test(name)) return 'Of two zeros, fmin and fmax give the first.';
  if (/^is(nan|inf|finite)$/.test(name)) return 'isnan, isinf and isfinite give 0 or 1.';
  return name.startsWith('rt')
    ? `${name} has no body here, and does what MathWorks' does.`
    : undefined;
}

export const LIBRARY: ReadonlyMap<string, Model> = new Map([
  ['memset', memset],
  ['memcpy', memcpy],
  ['abs', pure('abs', 1, ({ arithmetic }) => arithmetic.int)],
  ['labs', pure('abs', 1, ({ scope }) => machine(true, scope.unit.target.long))],
  ['isnan', classify(isNan)],
  ['isinf', classify(isInfinite)],
  ['isfinite', classify((value) => not(or([isNan(value), isInfinite(value)])))],
  ...[DOUBLE, SINGLE].flatMap((type): [string, Model][] => {
    const [f, F] = type === SINGLE ? ['f', 'F'] : ['', ''];
    return [
      [`fmin${f}`, extreme('le', type)],
      [`fmax${f}`, extreme('ge', type)],
      [`rtIsNaN${F}`, classify(isNan, type)],
      [`rtIsInf${F}`, classify(isInfinite, type)],
      [`rtGetNaN${F}`, () => literal(type, NaN)],
      [`rtGetInf${F}`, () => literal(type, Infinity)],
      [`rtGetMinusInf${F}`, () => literal(type, -Infinity)],
    ];
  }),
  ...FLOAT_FUNCTIONS.flatMap(([name, op, arity]): [string, Model][] => [
    [name, pure(op, arity, () => DOUBLE)],
    [`${name}f`, pure(op, arity, () => SINGLE)],
  ]),
]);
