/** What an expression stands for while it is translated: an array of terms, a bus or a text. */
import { literal, numeral } from '../../circus/build';
import type { Place } from '../../circus/diagnostics';
import { make, type Term } from '../../circus/term';
import { DOUBLE, INT32, INTEGER, seqOf } from '../../circus/types';
import { unsupported } from '../findings';
import { asNumber, operand, wholeValue, type DataType, type Operand } from './numbers';

export type Size = readonly number[];

/** A scalar is a matrix of one element. */
export interface Matrix {
  readonly kind: 'matrix';
  /** At least two dimensions. */
  readonly size: Size;
  /** Column by column, and all of one type. */
  readonly elements: readonly Operand[];
  /** The variable or constant that holds the sequence of the elements. */
  readonly whole?: Term;
  /** Where a C chart starts to count. */
  readonly firstIndex?: number;
}

export interface Bus {
  readonly kind: 'bus';
  readonly name: string;
  /** Whether it stays the same throughout a step. */
  readonly isFixed: boolean;
  /** Nothing, where the bus has no definition and its fields are found by their use. */
  fieldNames(): readonly string[] | undefined;
  /** `like` is about to be assigned to the field, and can settle its type. */
  field(name: string, like?: Value): Value | undefined;
}

export type Value = Matrix | Bus | { readonly kind: 'text'; readonly text: string };

/** Operations on arrays are spelt out element by element. */
const MAX_ELEMENTS = 4096;

export function countOf(size: Size): number {
  return size.reduce((a, b) => a * b, 1);
}

export function matrixOf(size: Size, elements: readonly Operand[]): Matrix {
  const dimensions = [...size, 1, 1];
  while (dimensions.length > 2 && dimensions.at(-1) === 1) dimensions.pop();
  return { kind: 'matrix', size: dimensions, elements };
}

export function tabulate(size: Size, place: Place, at: (position: number) => Operand): Matrix {
  const length = countOf(size);
  if (length > MAX_ELEMENTS) unsupported(place, `an array of more than ${MAX_ELEMENTS} elements`);
  return matrixOf(
    size,
    Array.from({ length }, (_, position) => at(position)),
  );
}

export function scalar(element: Operand): Matrix {
  return matrixOf([], [element]);
}

export function double(value: number): Operand {
  return operand(literal(DOUBLE, value));
}

export function mapped({ size, elements }: Matrix, change: (element: Operand) => Operand): Matrix {
  return matrixOf(size, elements.map(change));
}

export function elementAt({ elements }: Matrix, position: number): Operand {
  return elements[elements.length === 1 ? 0 : position] as Operand;
}

export function isVector({ size }: Matrix): boolean {
  return size.filter((extent) => extent !== 1).length <= 1;
}

export function sameSize(a: Matrix, b: Matrix): boolean {
  return a.size.join() === b.size.join();
}

export function describeSize({ size }: Matrix): string {
  return size.join('×');
}

export function asMatrix(value: Value, place: Place): Matrix {
  if (value.kind === 'matrix') return value;
  return unsupported(
    place,
    value.kind === 'text' ? 'strings' : `the bus ${value.name} as a number`,
  );
}

export function asScalar(value: Value, place: Place): Operand {
  const matrix = asMatrix(value, place);
  if (matrix.elements.length === 1) return elementAt(matrix, 0);
  return unsupported(place, `a ${describeSize(matrix)} array where a scalar is needed`);
}

/** An element, for its type. */
export function sampleOf({ elements }: Matrix, place: Place): Operand {
  return elements[0] ?? unsupported(place, 'empty arrays');
}

export function wholeConstant(value: Value, place: Place, purpose: string): number {
  const { term, enumeration } = asScalar(value, place);
  const whole = enumeration?.isInvented ? undefined : wholeValue(term);
  return whole === undefined
    ? unsupported(place, `${purpose} that is not a whole constant`)
    : Number(whole);
}

export function isConstant(value: Value): boolean {
  if (value.kind !== 'matrix') return value.kind === 'text' || value.isFixed;
  return value.elements.every(({ term }) => term.op === 'literal');
}

/** The type of a variable that can hold it. */
export function typeOfOperand({ term, isBoolean }: Operand): DataType {
  if (isBoolean) return 'boolean';
  return term.type === INTEGER ? DOUBLE : term.type;
}

export function describeType(element: Operand): string {
  const type = typeOfOperand(element);
  return element.enumeration?.name ?? (type === 'boolean' ? type : type.name);
}

/** One term for it all: a scalar, or a sequence. For data, this is its variable. */
export function packed({ whole, elements }: Matrix): Term {
  if (whole) return whole;
  const terms = elements.map((element) => asNumber(element).term);
  const first = terms[0] as Term;
  return terms.length === 1 ? first : make('display', terms, { type: seqOf(first.type) });
}

/** A matrix of the same size and type, held in `term`. */
export function heldIn(term: Term, like: Matrix): Matrix {
  if (term.type.kind !== 'seq') return mapped(like, (element) => ({ ...element, term }));
  const elements = like.elements.map((element, i) => ({
    ...element,
    term: make('index', [term, numeral(INT32, i)]),
  }));
  return { ...like, elements, whole: term };
}

export function busOf(name: string, fields: ReadonlyMap<string, Value>, isFixed = false): Bus {
  return {
    kind: 'bus',
    name,
    isFixed,
    fieldNames: () => [...fields.keys()],
    field: (key) => fields.get(key),
  };
}

export function fieldsOf(bus: Bus, place: Place): [string, Value][] {
  const names =
    bus.fieldNames() ??
    unsupported(place, `a copy of the bus ${bus.name}, whose fields are not known`);
  return names.map((name) => [name, bus.field(name) as Value]);
}

/** Stands for a bus of which nothing is known, except that a field of it is in use. */
export const SOME_BUS: Bus = { ...busOf('', new Map()), fieldNames: () => undefined };

/** A value of the same shape, in which `make` gives each array from the one that is there. */
export function reshaped(
  name: string,
  value: Value,
  isFixed: boolean,
  make: (name: string, leaf: Matrix) => Matrix,
): Value {
  if (value.kind !== 'bus') return value.kind === 'text' ? value : make(name, value);
  const fields = new Map<string, Value>();
  const field = (key: string, like?: Value): Value | undefined => {
    const source = fields.has(key) ? undefined : value.field(key, like);
    if (source) fields.set(key, reshaped(`${name}.${key}`, source, isFixed, make));
    return fields.get(key);
  };
  for (const key of value.fieldNames() ?? []) field(key);
  return { kind: 'bus', name, isFixed, fieldNames: () => value.fieldNames(), field };
}

/** Follows a path of field names. `like` is about to be assigned there. */
export function memberOf(value: Value, path: readonly string[], place: Place, like?: Value): Value {
  return path.reduce((holder, name, depth) => {
    const hint = depth + 1 < path.length ? SOME_BUS : like;
    const found = holder.kind === 'bus' ? holder.field(name, hint) : undefined;
    return found ?? unsupported(place, `the field "${name}", which its data is not known to have`);
  }, value);
}
