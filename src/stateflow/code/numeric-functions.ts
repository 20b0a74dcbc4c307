/** Built-in functions of scalars. Each has one exact result, so none needs the maths library. */
import { FALSE, literal, numeral } from '../../circus/build';
import type { Operator, Term } from '../../circus/term';
import { DOUBLE, INTEGER, SINGLE, UINT8, machine } from '../../circus/types';
import type { MachineType, Type } from '../../circus/types';
import { unsupported } from '../findings';
import { dominant } from './arrays';
import { allOf, anyOf, apply, applyIn, convertTo, either, equal, isLiteralOf } from './numbers';
import { isZero, negation, operand, outside, wholeValue, zeroOf, type Operand } from './numbers';
import { holds, rangeOf } from './numbers';
import type { Scalars } from './scalars';
import { describeType, double } from './values';

type OfOne = (x: Operand, site: Scalars) => Operand;
type OfTwo = (x: Operand, y: Operand, site: Scalars) => Operand;

function isNegative(term: Term): Term {
  const isUnsigned = term.type.kind === 'machine' && !term.type.signed;
  return isUnsigned ? FALSE : apply('lt', term, numeral(term.type, 0));
}

function isNaNTerm(term: Term): Term {
  return term.type.kind === 'float' ? negation(equal(term, term)) : FALSE;
}

function isInfinite(term: Term): Term {
  return term.type.kind === 'float'
    ? equal(apply('abs', term), literal(term.type, Infinity))
    : FALSE;
}

function floating(x: Operand, site: Scalars): Term {
  const { term } = site.number(x);
  return term.type.kind === 'float' ? term : convertTo(DOUBLE, term);
}

/** MATLAB leaves an integer as it is. */
function rounding(round: (term: Term) => Term): OfOne {
  return (x, site) => {
    const isInteger = !site.isC && !x.isBoolean && x.term.type.kind === 'machine';
    return isInteger ? site.number(x) : operand(round(floating(x, site)));
  };
}

function truncated(term: Term): Term {
  return either(isNegative(term), apply('ceil', term), apply('floor', term));
}

function squareRoot(x: Operand, site: Scalars): Operand {
  if (!site.isC && x.term.type.kind !== 'float') unsupported(site.place, '"sqrt" of an integer');
  const term = floating(x, site);
  if (!site.isC) site.faultIf(isNegative(term), 'square root of a negative number');
  return operand(apply('sqrt', term));
}

function sign(x: Operand, site: Scalars): Operand {
  const { term } = site.number(x);
  const [zero, one] = [numeral(term.type, 0), numeral(term.type, 1)];
  const otherwise = either(apply('gt', term, zero), one, either(isNaNTerm(term), term, zero));
  return {
    ...x,
    enumeration: undefined,
    term: either(isNegative(term), apply('neg', one), otherwise),
  };
}

/** Two operands in one type: where they differ, one must be a double that keeps its value. */
function alike(name: string, x: Operand, y: Operand, site: Scalars): [Term, Term] {
  const both = [site.number(x), site.number(y)];
  const areLiterals = both.every(({ term }) => term.type === INTEGER);
  const type = areLiterals ? INTEGER : dominant(both).term.type;
  const suits = ({ term, isBoolean }: Operand): boolean => {
    if (isBoolean) return false;
    if (term.type === type || (!site.isC && type === SINGLE && term.type === DOUBLE)) return true;
    return (term.type === DOUBLE || term.type === INTEGER) && isLiteralOf(type, term);
  };
  if (!both.every(suits)) {
    unsupported(site.place, `"${name}" of ${describeType(x)} and ${describeType(y)}`);
  }
  return both.map(({ term }) => convertTo(type, term)) as [Term, Term];
}

/** In a C chart: their own type if they share it, and otherwise that of their sum. */
function commonType(x: Operand, y: Operand, site: Scalars): Type {
  const [a, b] = [site.number(x).term, site.number(y).term];
  const [typed, other] = a.type === INTEGER ? [b, a] : [a, b];
  const agree =
    other.type === typed.type || (other.type === INTEGER && isLiteralOf(typed.type, other));
  if (agree) return typed.type;
  const { type } = site.binary('+', x, y).term;
  const mayWrap = type.kind === 'machine' && [a, b].some((term) => !holds(type, rangeOf(term)));
  return mayWrap
    ? unsupported(site.place, '"min" or "max" of a signed and an unsigned integer')
    : type;
}

export function extreme(name: 'min' | 'max'): OfTwo {
  return (x, y, site) => {
    if (x.isBoolean && y.isBoolean) {
      return operand((name === 'min' ? allOf : anyOf)([site.truth(x), site.truth(y)]));
    }
    // Conversion keeps the order, so it does not matter that MATLAB converts only the winner.
    const like = dominant([x, y]);
    const widened = (side: Operand): Operand => {
      if (site.isC) return operand(convertTo(commonType(x, y, site), site.number(side).term));
      const isMixed = !side.isBoolean && side.term.type.kind === 'machine';
      const mayBeNaN = like.term.type.kind === 'machine' && isNaNTerm(side.term) !== FALSE;
      return isMixed || mayBeNaN ? side : site.stored(like, side);
    };
    const [a, b] = alike(name, widened(x), widened(y), site);
    if (a.type.kind === 'float') {
      site.unconfirmed('"min" and "max" ignore a NaN, and give their first operand in a tie');
    }
    return operand(either(anyOf([apply(name === 'min' ? 'le' : 'ge', a, b), isNaNTerm(b)]), a, b));
  };
}

/** With a divisor that is not whole, MATLAB takes a quotient that is nearly whole to be so. */
function floatRemainder(a: Term, b: Term, site: Scalars): { rest: Term; vanishes: Term } {
  const rest = apply('rem', a, b);
  if (wholeValue(b) !== undefined) return { rest, vanishes: FALSE };
  site.unconfirmed('"mod" and "rem" give 0 where the quotient is within rounding error of whole');
  const quotient = apply('abs', apply('div', a, b));
  const nearest = apply('floor', apply('add', quotient, literal(a.type, 0.5)));
  const tolerance = apply('mul', literal(a.type, 2 ** (a.type === SINGLE ? -23 : -52)), quotient);
  const isNear = apply('le', apply('abs', apply('sub', quotient, nearest)), tolerance);
  return { rest, vanishes: allOf([apply('gt', b, apply('floor', b)), isNear]) };
}

function modulus(x: Operand, y: Operand, site: Scalars): Operand {
  const [a, b] = alike('mod', x, y, site);
  const isFloat = a.type.kind === 'float';
  const { rest, vanishes } = isFloat
    ? floatRemainder(a, b, site)
    : { rest: apply('rem', a, b), vanishes: FALSE };
  const zero = isFloat ? either(isNegative(b), literal(a.type, -0), literal(a.type, 0)) : rest;
  const areOpposed = either(isNegative(b), negation(isNegative(a)), isNegative(a));
  const shifted = either(areOpposed, apply('add', rest, b), rest);
  return operand(either(isZero(b), a, either(anyOf([isZero(rest), vanishes]), zero, shifted)));
}

function remainder(x: Operand, y: Operand, site: Scalars): Operand {
  const [a, b] = alike('rem', x, y, site);
  if (a.type.kind !== 'float') return operand(either(isZero(b), b, apply('rem', a, b)));
  const { rest, vanishes } = floatRemainder(a, apply('abs', b), site);
  return operand(either(vanishes, apply('mul', literal(a.type, 0), a), rest));
}

/** The bits of an integer, or of a double that is a whole number from 0 to 2^53. */
function bitsOf(term: Term, site: Scalars): Term {
  if (term.type.kind === 'machine') return term;
  if (term.type !== DOUBLE) unsupported(site.place, 'bit operations on a single');
  site.faultIf(
    negation(isWholeWithin(term, 0, 2 ** 53)),
    'a bit operation on a number that has no bits',
  );
  return convertTo(machine(false, 64), term);
}

function isWholeWithin(term: Term, low: number, high: number): Term {
  if (term.type.kind === 'machine') return negation(outside(term, low, high));
  return allOf([
    apply('ge', term, numeral(term.type, low)),
    apply('le', term, numeral(term.type, high)),
    equal(apply('floor', term), term),
  ]);
}

function bitwise(name: string, op: Operator): OfTwo {
  return (x, y, site) => {
    if (x.isBoolean && y.isBoolean) {
      return { term: applyIn(UINT8, op, x.term, y.term), isBoolean: true };
    }
    const [a, b] = alike(name, x, y, site);
    return operand(convertTo(a.type, apply(op, bitsOf(a, site), bitsOf(b, site))));
  };
}

/** The number of a bit, which MATLAB counts from 1, as a shift count. */
function bitOffset(type: Type, position: Operand, site: Scalars): Term {
  const { term } = site.number(position);
  site.faultIf(
    negation(isWholeWithin(term, 1, (type as MachineType).bits)),
    'bit position out of range',
  );
  return apply('sub', convertTo(type, term), numeral(type, 1));
}

function bitGet(x: Operand, position: Operand, site: Scalars): Operand {
  const { term } = site.number(x);
  const bits = bitsOf(term, site);
  const moved = apply('shiftRight', bits, bitOffset(bits.type, position, site));
  return operand(convertTo(term.type, apply('bitAnd', moved, numeral(bits.type, 1))));
}

export function bitSet(x: Operand, position: Operand, to: Operand, site: Scalars): Operand {
  const { term } = site.number(x);
  const bits = bitsOf(term, site);
  const mask = apply('shiftLeft', numeral(bits.type, 1), bitOffset(bits.type, position, site));
  const cleared = apply('bitAnd', bits, apply('bitNot', mask));
  return operand(convertTo(term.type, either(site.truth(to), apply('bitOr', bits, mask), cleared)));
}

function bitShift(x: Operand, by: Operand, site: Scalars): Operand {
  const { term } = site.number(x);
  const bits = bitsOf(term, site);
  const count = floating(by, site);
  if (by.term.type.kind === 'float') {
    site.faultIf(negation(equal(apply('floor', count), count)), 'a shift count that is not whole');
  }
  const size = apply('abs', count);
  const limit = numeral(size.type, 64);
  const distance = convertTo(UINT8, either(apply('lt', size, limit), size, limit));
  const moved = either(
    isNegative(count),
    apply('shiftRight', bits, distance),
    apply('shiftLeft', bits, distance),
  );
  return operand(convertTo(term.type, moved));
}

function integerOnly(name: string, x: Operand, site: Scalars): Term {
  const { term } = site.number(x);
  if (term.type.kind === 'machine' && !x.isBoolean) return term;
  return unsupported(site.place, `"${name}" of ${describeType(x)}`);
}

/** The quotient of integers, rounded as `idivide` is told. A double holds it closely enough. */
export function roundedQuotient(x: Operand, y: Operand, mode: string, site: Scalars): Operand {
  const like = dominant([x, y]);
  const { bits } = integerOnly('idivide', like, site).type as MachineType;
  const round = ['fix', 'floor', 'ceil', 'round'].includes(mode) && MATLAB_OF_ONE.get(mode);
  if (!round || bits > 32)
    unsupported(site.place, `"idivide" of ${describeType(like)} with "${mode}"`);
  site.faultIf(isZero(floating(y, site)), 'division by zero');
  const exact = applyIn(DOUBLE, 'div', floating(x, site), floating(y, site));
  return site.stored(like, round(operand(exact), site));
}

const COMMON_OF_ONE: readonly [string, OfOne][] = [
  ['abs', (x, site) => site.unary('abs', x)],
  ['floor', rounding((term) => apply('floor', term))],
  ['ceil', rounding((term) => apply('ceil', term))],
  ['round', rounding((term) => apply('round', term))],
  ['sqrt', squareRoot],
];

export const C_OF_ONE: ReadonlyMap<string, OfOne> = new Map([
  ...COMMON_OF_ONE,
  ['fabs', (x, site) => operand(apply('abs', floating(x, site)))],
  ['labs', (x, site) => site.unary('abs', site.stored(zeroOf(machine(true, 32)), x))],
]);

export const MATLAB_OF_ONE: ReadonlyMap<string, OfOne> = new Map([
  ...COMMON_OF_ONE,
  ['fix', rounding(truncated)],
  ['sign', sign],
  ['not', (x, site) => site.unary('!', x)],
  ['isnan', ({ term }) => operand(isNaNTerm(term))],
  ['isinf', ({ term }) => operand(isInfinite(term))],
  ['isfinite', ({ term }) => operand(negation(anyOf([isNaNTerm(term), isInfinite(term)])))],
  ['bitcmp', (x, site) => operand(apply('bitNot', integerOnly('bitcmp', x, site)))],
  ['deg2rad', (x, site) => site.binary('*', double(Math.PI / 180), x)],
  ['rad2deg', (x, site) => site.binary('*', double(180 / Math.PI), x)],
]);

const COMMON_OF_TWO: readonly [string, OfTwo][] = [
  ['min', extreme('min')],
  ['max', extreme('max')],
];

function floatModulus(x: Operand, y: Operand, site: Scalars): Operand {
  const [a, b] = [floating(x, site), floating(y, site)];
  return operand(applyIn(a.type === b.type ? a.type : DOUBLE, 'rem', a, b));
}

export const C_OF_TWO: ReadonlyMap<string, OfTwo> = new Map([
  ...COMMON_OF_TWO,
  ['fmod', floatModulus],
]);

export const MATLAB_OF_TWO: ReadonlyMap<string, OfTwo> = new Map([
  ...COMMON_OF_TWO,
  ['mod', modulus],
  ['rem', remainder],
  ['power', (x, y, site) => site.binary('^', x, y)],
  ['and', (x, y, site) => site.binary('&', x, y)],
  ['or', (x, y, site) => site.binary('|', x, y)],
  ['xor', (x, y, site) => operand(negation(equal(site.truth(x), site.truth(y))))],
  ['bitand', bitwise('bitand', 'bitAnd')],
  ['bitor', bitwise('bitor', 'bitOr')],
  ['bitxor', bitwise('bitxor', 'bitXor')],
  ['bitget', bitGet],
  ['bitshift', bitShift],
]);
