/** Normal forms for conversions and for sums of whole numbers. Each rule is an identity. */
import { cast, literal, numeral, operate } from '../../circus/build';
import { arg, make, type Term } from '../../circus/term';
import { isWhole, type Type } from '../../circus/types';
import { wrap } from '../../circus/values';

/** Whether every value of one type is also a value of the other. */
function embeds(from: Type, to: Type): boolean {
  if (from.kind === 'float') return to.kind === 'float' && from.bits <= to.bits;
  if (to.kind === 'integer') return isWhole(from);
  if (from.kind !== 'machine') return false;
  if (to.kind === 'machine') return to.min <= from.min && from.max <= to.max;
  return to.kind === 'float' && from.bits <= (to.bits === 64 ? 53 : 24);
}

/** The operand of a conversion that cannot change its value, or else the term itself. */
export function unwidened(term: Term): Term {
  return term.op === 'cast' && embeds(arg(term, 0).type, term.type) ? arg(term, 0) : term;
}

/** Wrapping to a width forgets what any wider wrapping did. */
function absorbs(outer: Type, inner: Type): boolean {
  if (outer.kind !== 'machine') return false;
  return inner.kind === 'integer' || (inner.kind === 'machine' && outer.bits <= inner.bits);
}

const RING_OPERATORS: ReadonlySet<string> = new Set(['add', 'sub', 'mul', 'neg']);

export function isRingTerm(term: Term): boolean {
  return RING_OPERATORS.has(term.op) && isWhole(term.type);
}

/** One simplification of a `cast` or `saturate`, or the term itself. */
export function simplerConversion(term: Term): Term {
  const [{ type }, operand] = [term, arg(term, 0)];
  if (operand.type === type) return operand;
  if (operand.type.kind === 'bool') {
    return make('conditional', [operand, numeral(type, 1), numeral(type, 0)]);
  }
  if (unwidened(operand) !== operand) return make(term.op, [unwidened(operand)], { type });
  if (term.op === 'saturate') return embeds(operand.type, type) ? cast(type, operand) : term;
  if (!absorbs(type, operand.type)) return term;
  if (operand.op === 'cast' && isWhole(arg(operand, 0).type)) return cast(type, arg(operand, 0));
  if (!isRingTerm(operand)) return term;
  return make(
    operand.op,
    operand.args.map((part) => cast(type, part)),
  );
}

/** A shift to the left by a literal is a product. */
export function shiftAsProduct(term: Term): Term {
  const [{ type }, count] = [term, arg(term, 1).value];
  if (type.kind !== 'machine' || typeof count !== 'bigint') return term;
  if (count < 0n || count >= BigInt(type.bits)) return term;
  return operate('mul', arg(term, 0), literal(type, wrap(1n << count, type)));
}

/** Operands in a fixed order. IEEE addition and multiplication commute, as all NaNs are one value. */
export function commuted(term: Term): Term {
  const [left, right] = [arg(term, 0), arg(term, 1)];
  const isLiteral = (operand: Term): number => Number(operand.op === 'literal');
  const order = isLiteral(left) - isLiteral(right) || left.id - right.id;
  return order > 0 ? make(term.op, [right, left]) : term;
}

/** Adds `factor` times `term` to a sum. The constant part is kept under `undefined`. */
function accumulate(term: Term, factor: bigint, sum: Map<Term | undefined, bigint>): void {
  const [left, right] = term.args as [Term, Term];
  if (term.op === 'add' || term.op === 'sub') {
    accumulate(left, factor, sum);
    accumulate(right, term.op === 'add' ? factor : -factor, sum);
  } else if (term.op === 'neg') {
    accumulate(left, -factor, sum);
  } else if (term.op === 'mul' && (left.op === 'literal' || right.op === 'literal')) {
    const [scale, scaled] = left.op === 'literal' ? [left, right] : [right, left];
    accumulate(scaled, factor * (scale.value as bigint), sum);
  } else if (term.op === 'literal') {
    sum.set(undefined, (sum.get(undefined) ?? 0n) + factor * (term.value as bigint));
  } else {
    const atom = term.op === 'mul' ? commuted(term) : term;
    sum.set(atom, (sum.get(atom) ?? 0n) + factor);
  }
}

/** Wrapping arithmetic is a commutative ring, so like terms can be collected. */
export function collectTerms(term: Term): Term {
  const { type } = term;
  const sum = new Map<Term | undefined, bigint>();
  accumulate(term, 1n, sum);
  const parts = [...sum]
    .sort(([left], [right]) => (left?.id ?? Infinity) - (right?.id ?? Infinity))
    .flatMap(([atom, count]) => {
      const factor = type.kind === 'machine' ? wrap(count, type) : count;
      if (factor === 0n) return [];
      if (!atom) return literal(type, factor);
      return factor === 1n ? atom : operate('mul', atom, literal(type, factor));
    });
  if (parts.length === 0) return literal(type, 0n);
  return parts.reduce((left, right) => operate('add', left, right));
}
