/** Expressions as typed Circus terms, with the conditions under which they fail. */
import { FALSE, TRUE, and, literal, numeral, or } from '../../circus/build';
import type { Place } from '../../circus/diagnostics';
import { make, type Operator, type Term } from '../../circus/term';
import { DOUBLE, SINGLE, UINT8, machine, type Type } from '../../circus/types';
import { unsupported, type Findings } from '../findings';
import type { Dialect } from '../label/parse-code';
import type { Call, Expression, Name } from '../label/syntax';
import { apply, asNumber, asPredicate, convertTo, equal, fold, isLiteralOf } from './numbers';
import { negation, operand, wholeValue } from './numbers';
import type { Arithmetic, DataType, Operand, Site } from './numbers';

/** What the names in an expression stand for. */
export interface Meanings {
  /** Nothing, if the name is not declared. */
  valueOf(reference: Name | Call): Operand | undefined;
  isActive(path: readonly string[]): Term;
  /** Nothing, unless it is an operator that looks into the chart's past, such as `after`. */
  temporal?(reference: Name | Call, valueOf: (e: Expression) => Operand): Operand | undefined;
}

export interface Rules {
  readonly dialect: Dialect;
  readonly arithmetic: Arithmetic;
  readonly findings: Findings;
}

export interface Hazard {
  readonly bad: Term;
  readonly reason: string;
}

const ORDERINGS: ReadonlyMap<string, Operator> = new Map([
  ['<', 'lt'],
  ['<=', 'le'],
  ['>', 'gt'],
  ['>=', 'ge'],
]);

const CONSTANTS: ReadonlyMap<string, Term> = new Map([
  ['true', TRUE],
  ['false', FALSE],
]);

const MATLAB_CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['Inf', Infinity],
  ['inf', Infinity],
  ['NaN', NaN],
  ['nan', NaN],
]);

const TEMPORAL = /^(after|before|at|every|temporalCount|elapsed|et|duration|count|t)$/;

export function typeNamed(name: string): DataType | undefined {
  if (name === 'boolean' || name === 'logical') return 'boolean';
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)$/.exec(name) ?? [];
  return bits ? machine(!unsigned, Number(bits)) : [DOUBLE, SINGLE].find((t) => t.name === name);
}

/** Names what an undeclared name or call would need. */
export function describeUnknown({ kind, path }: Name | Call): string {
  const name = path.join('.');
  if (TEMPORAL.test(name)) return `temporal logic ("${name}")`;
  if (/^hasChanged/.test(name)) return `change detection ("${name}")`;
  if (kind === 'call') return `the function "${name}"`;
  return `"${name}", which the chart does not declare (an enumeration, a field or outside data)`;
}

export class Translator implements Site {
  private hazards: Hazard[] = [];
  /** What has to hold for `&&` and `||` to reach the operand in hand. */
  private readonly reached: Term[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly meanings: Meanings,
    readonly place: Place,
  ) {}

  faultIf(bad: Term, reason: string): void {
    if (bad !== FALSE) this.hazards.push({ bad: and([...this.reached, bad]), reason });
  }

  unconfirmed(rule: string): void {
    this.rules.findings.unconfirmed(this.place, rule);
  }

  /** The hazards of all that was translated since the last call. */
  takeHazards(): Hazard[] {
    const { hazards } = this;
    this.hazards = [];
    return hazards;
  }

  predicate(expression: Expression): Term {
    return asPredicate(this.value(expression));
  }

  /** The term that data of this type holds once it is assigned the value. */
  stored(type: DataType, value: Operand): Term {
    if (type !== 'boolean') return this.rules.arithmetic.convert(type, asNumber(value).term, this);
    return convertTo(UINT8, value.isBoolean ? value.term : asPredicate(value));
  }

  value(expression: Expression): Operand {
    switch (expression.kind) {
      case 'number':
        return operand(this.rules.arithmetic.number(expression.text, this));
      case 'text':
        return unsupported(this.place, 'strings');
      case 'unary':
        return this.unary(expression.operator, expression.operand);
      case 'binary':
        return operand(this.binary(expression.operator, expression.left, expression.right));
      default:
        return (
          this.meanings.valueOf(expression) ??
          this.meanings.temporal?.(expression, (argument) => this.value(argument)) ??
          (expression.kind === 'name' ? this.constant(expression) : this.builtIn(expression)) ??
          unsupported(this.place, describeUnknown(expression))
        );
    }
  }

  private number(expression: Expression): Operand {
    return asNumber(this.value(expression));
  }

  private constant({ path }: Name): Operand | undefined {
    const name = path.join('.');
    const value = this.rules.dialect.language === 'MATLAB' ? MATLAB_CONSTANTS.get(name) : undefined;
    const term = value === undefined ? CONSTANTS.get(name) : literal(DOUBLE, value);
    return term && operand(term);
  }

  private unary(operator: string, inner: Expression): Operand {
    if (operator === '!') return operand(negation(this.predicate(inner)));
    const value = this.number(inner);
    if (operator === '+')
      return value.isBoolean ? unsupported(this.place, '"+" on a boolean') : value;
    if (operator === '~' && value.isBoolean) return operand(negation(asPredicate(value)));
    return operand(this.rules.arithmetic.unary(operator, value, this));
  }

  private binary(operator: string, left: Expression, right: Expression): Term {
    const isLogical = (operator === '&' || operator === '|') && !this.rules.dialect.bitOperations;
    if (isLogical || operator === '&&' || operator === '||') {
      return this.logical(operator, left, right);
    }
    const [a, b] = [this.number(left), this.number(right)];
    if (operator === '^') return this.power(a.term, b.term);
    if (!/^([<>]=?|[=!]=)$/.test(operator))
      return this.rules.arithmetic.binary(operator, a, b, this);
    return this.compare(operator, a.term, b.term);
  }

  private logical(operator: string, left: Expression, right: Expression): Term {
    const isAnd = operator.startsWith('&');
    const first = this.predicate(left);
    const isLazy = operator.length === 2;
    if (isLazy) this.reached.push(isAnd ? first : negation(first));
    const second = this.predicate(right);
    if (isLazy) this.reached.pop();
    return fold((isAnd ? and : or)([first, second]));
  }

  private compare(operator: string, left: Term, right: Term): Term {
    const type = this.comparisonType(left, right);
    const [a, b] = [convertTo(type, left), convertTo(type, right)];
    const op = ORDERINGS.get(operator);
    if (op) return apply(op, a, b);
    return operator === '==' ? equal(a, b) : negation(equal(a, b));
  }

  private comparisonType(left: Term, right: Term): Type {
    if (left.type === right.type || isLiteralOf(left.type, right)) return left.type;
    if (isLiteralOf(right.type, left)) return right.type;
    return this.rules.arithmetic.comparisonType(left, right, this);
  }

  /** Anything more needs the library's `pow`, whose rounding is not specified. */
  private power(base: Term, exponent: Term): Term {
    if (this.rules.dialect.language === 'C') {
      this.unconfirmed('"^" in a C chart is a power, and binds tighter than any other operator');
    }
    const [whole, count] = [wholeValue(base), wholeValue(exponent)];
    const isPlain = [base, exponent].every(
      ({ type }) => type === DOUBLE || type.kind === 'integer',
    );
    if (isPlain && count === 2n && base.type === DOUBLE) return apply('mul', base, base);
    if (isPlain && whole !== undefined && count !== undefined && count >= 0n && count < 64n) {
      const result = Number(whole ** count);
      if (Number.isSafeInteger(result)) return literal(DOUBLE, result);
    }
    return unsupported(this.place, 'powers ("^")');
  }

  private builtIn({ path, args }: Call): Operand | undefined {
    const name = path.join('.');
    const [first, second] = args;
    if (!first || args.length > 2) return undefined;
    if (second) return this.ofTwo(name, first, second);
    if (name === 'in' && first.kind === 'name') return operand(this.meanings.isActive(first.path));
    const type = typeNamed(name);
    if (type) return { term: this.stored(type, this.value(first)), isBoolean: type === 'boolean' };
    if (name === 'abs') return operand(this.rules.arithmetic.unary(name, this.number(first), this));
    if (!['floor', 'ceil', 'round', 'sqrt', 'fabs'].includes(name)) return undefined;

    const { term } = this.number(first);
    const isC = this.rules.dialect.language === 'C';
    if (term.type.kind !== 'float' && !isC) unsupported(this.place, `"${name}" of an integer`);
    const float = term.type.kind === 'float' ? term : convertTo(DOUBLE, term);
    if (name === 'sqrt' && !isC) {
      this.faultIf(apply('lt', float, numeral(float.type, 0)), 'square root of a negative number');
    }
    return operand(apply(name === 'fabs' ? 'abs' : (name as Operator), float));
  }

  /** `min` and `max`, where both operands have one type or one is a literal of the other's. */
  private ofTwo(name: string, first: Expression, second: Expression): Operand | undefined {
    if (name !== 'min' && name !== 'max') return undefined;
    const [left, right] = [this.number(first), this.number(second)];
    const [typed, other] = left.term.op === 'literal' ? [right, left] : [left, right];
    const { type } = typed.term;
    const isPlainLiteral = other.term.type === DOUBLE || other.term.type.kind === 'integer';
    const agree = other.term.type === type || (isPlainLiteral && isLiteralOf(type, other.term));
    if (!agree || left.isBoolean || right.isBoolean) {
      unsupported(this.place, `"${name}" of booleans or of different types`);
    }
    const [a, b] = [convertTo(type, left.term), convertTo(type, right.term)];
    const wins = [apply(name === 'min' ? 'le' : 'ge', a, b)];
    if (type.kind === 'float') {
      this.unconfirmed('"min" and "max" ignore a NaN, and give their first operand in a tie');
      wins.push(negation(equal(b, b)));
    }
    return operand(fold(make('conditional', [fold(or(wins)), a, b])));
  }
}
