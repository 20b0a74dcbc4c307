/**
 * C's operators and conversions on terms. A term of type 𝔹 stands for an `int` that is 0 or 1.
 * Operations on constants are folded.
 */
import { FALSE, TRUE, and, cast, eq, literal, not, numeral, operate, or } from '../circus/build';
import { evaluate } from '../circus/evaluate';
import { arg, type Operator, type Term } from '../circus/term';
import { BOOL, machine, type FloatType, type MachineType, type Type } from '../circus/types';
import type { Scalar } from '../circus/values';
import type { Target } from './target';

export type NumberType = MachineType | FloatType;

const ORDERINGS: Readonly<Record<string, Operator>> = {
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
};
const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '%': 'rem',
  '&': 'bitAnd',
  '|': 'bitOr',
  '^': 'bitXor',
  '<<': 'shiftLeft',
  '>>': 'shiftRight',
};

export function needsIntegers(operator: string): boolean {
  return ['%', '&', '|', '^', '<<', '>>', '~'].includes(operator);
}

export function isConstant(term: Term): boolean {
  return term.op === 'literal' || term.op === 'constant' || isConstantTable(term);
}

function isConstantTable(term: Term): boolean {
  return term.op === 'display' && term.args.every(isConstant);
}

export function isTrue(test: Term): boolean {
  return test === TRUE;
}

export function fold(term: Term): Term {
  const canFold = term.type.kind !== 'seq' && term.args.length > 0 && term.op !== 'constant';
  return canFold && term.args.every(isConstant)
    ? literal(term.type, evaluate(term) as Scalar)
    : term;
}

export function negate(test: Term): Term {
  return test.op === 'not' ? arg(test, 0) : fold(not(test));
}

export function allOf(tests: readonly Term[]): Term {
  return tests.includes(FALSE) ? FALSE : and(tests.filter((test) => test !== TRUE));
}

export function anyOf(tests: readonly Term[]): Term {
  return tests.includes(TRUE) ? TRUE : or(tests.filter((test) => test !== FALSE));
}

function same(left: Term, right: Term): Term {
  return fold(left.type.kind === 'float' ? operate('ieeeEq', left, right) : eq(left, right));
}

/** Whether C takes the value as true. */
export function truth(value: Term): Term {
  return value.type === BOOL ? value : negate(same(value, numeral(value.type, 0)));
}

function holdsAll(outer: Type, inner: Type): boolean {
  if (outer.kind !== 'machine' || inner.kind !== 'machine') return false;
  return outer.min <= inner.min && inner.max <= outer.max;
}

/** Bounds on a whole number, from its value or its type. */
function rangeOf(term: Term): readonly [bigint, bigint] {
  if (isConstant(term)) return [BigInt(evaluate(term) as bigint), BigInt(evaluate(term) as bigint)];
  if (term.op === 'cast' && holdsAll(term.type, arg(term, 0).type)) return rangeOf(arg(term, 0));
  return term.type.kind === 'machine' ? [term.type.min, term.type.max] : [0n, 1n];
}

function fitsIn(type: Type, term: Term): boolean {
  if (type.kind !== 'machine' || term.type.kind === 'float') return false;
  const [low, high] = rangeOf(term);
  return type.min <= low && high <= type.max;
}

function mayEqual(term: Term, value: bigint): Term {
  const [low, high] = rangeOf(term);
  return low <= value && value <= high ? same(term, literal(term.type, value)) : FALSE;
}

/** That a whole number is not one of 0 … count - 1. */
export function outside(term: Term, count: number): Term {
  const [low, high] = rangeOf(term);
  return anyOf([
    low < 0n ? fold(operate('lt', term, numeral(term.type, 0))) : FALSE,
    high >= BigInt(count) ? fold(operate('ge', term, numeral(term.type, count))) : FALSE,
  ]);
}

/** That the whole part of a float is a value of the type. NaN has none. */
function truncatesInto(value: Term, type: MachineType): Term {
  const precision = (value.type as FloatType).bits === 32 ? 24 : 53;
  // Where min - 1 is not a float, no float lies between it and min.
  const lower =
    !type.signed || type.bits <= precision
      ? operate('gt', value, literal(value.type, Number(type.min - 1n)))
      : operate('ge', value, literal(value.type, Number(type.min)));
  const upper = operate('lt', value, literal(value.type, Number(type.max + 1n)));
  return allOf([fold(lower), fold(upper)]);
}

export class Arithmetic {
  readonly int: MachineType;

  /** `onUndefined` is told each condition under which an operation has undefined behaviour. */
  constructor(
    target: Target,
    private readonly onUndefined: (condition: Term) => void,
  ) {
    this.int = machine(true, target.int);
  }

  undefinedIf(condition: Term): void {
    if (condition !== FALSE) this.onUndefined(condition);
  }

  convert(value: Term, type: NumberType): Term {
    if (value.type.kind === 'float' && type.kind === 'machine') {
      this.undefinedIf(negate(truncatesInto(value, type)));
    }
    return value.type === type ? value : fold(cast(type, value));
  }

  promotedType({ type }: Term): NumberType {
    if (type.kind === 'float') return type;
    return type.kind === 'machine' && type.bits >= this.int.bits ? type : this.int;
  }

  /** The usual arithmetic conversions. Types of one width and sign behave alike, whatever their rank. */
  commonType(left: Term, right: Term): NumberType {
    const [a, b] = [this.promotedType(left), this.promotedType(right)];
    if (a.kind !== b.kind) return a.kind === 'float' ? a : b;
    if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
    return a.kind === 'machine' && a.signed ? b : a;
  }

  unary(operator: string, operand: Term): Term {
    if (operator === '!') return negate(truth(operand));
    const promoted = this.convert(operand, this.promotedType(operand));
    if (operator === '+') return promoted;
    return fold(operate(operator === '-' ? 'neg' : 'bitNot', promoted));
  }

  /** Any binary operator but `&&`, `||` and the comma. */
  binary(operator: string, left: Term, right: Term): Term {
    const op = OPERATORS[operator];
    if (!op) return this.compare(operator, left, right);
    if (op === 'shiftLeft' || op === 'shiftRight') return this.shift(op, left, right);
    const type = this.commonType(left, right);
    const [a, b] = [this.convert(left, type), this.convert(right, type)];
    if ((op === 'div' || op === 'rem') && type.kind === 'machine') {
      const overflows = type.signed ? allOf([mayEqual(a, type.min), mayEqual(b, -1n)]) : FALSE;
      this.undefinedIf(anyOf([mayEqual(b, 0n), overflows]));
    }
    return fold(operate(op, a, b));
  }

  private shift(op: Operator, left: Term, right: Term): Term {
    const type = this.promotedType(left);
    const count = this.convert(right, this.promotedType(right));
    this.undefinedIf(outside(count, type.bits));
    // A count in range has the same value in the type of the left operand.
    return fold(operate(op, this.convert(left, type), this.convert(count, type)));
  }

  private compare(operator: string, left: Term, right: Term): Term {
    const type = this.comparisonType(left, right);
    const [a, b] = [this.convert(left, type), this.convert(right, type)];
    const ordering = ORDERINGS[operator];
    if (ordering) return fold(operate(ordering, a, b));
    return operator === '==' ? same(a, b) : negate(same(a, b));
  }

  /** An operand's own type, where comparing in it cannot differ from comparing as C does. */
  private comparisonType(left: Term, right: Term): NumberType {
    const common = this.commonType(left, right);
    if (!fitsIn(common, left) || !fitsIn(common, right)) return common;
    const suits = (own: Term, other: Term): boolean =>
      fitsIn(own.type, other) && (own.type === other.type || isConstant(other));
    if (suits(left, right) && !isConstant(left)) return left.type as MachineType;
    return suits(right, left) ? (right.type as MachineType) : common;
  }
}
