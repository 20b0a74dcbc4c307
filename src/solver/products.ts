/**
 * Products and quotients of machine integers, as generated C computes them: on magnitudes, and
 * a product from the products of halves. Z3 cannot show two multipliers equal bit by bit, but it
 * can compare two ways of adding up the same unknown half products.
 */
import { arg, subterms, type Term } from '../circus/term';
import type { MachineType } from '../circus/types';
import { bits, bitsSort, widthOf, type Script, type Smt } from './script';

/** The operand that a term only widens, or the term itself. */
export function unwidened(term: Term): Term {
  let inner = term;
  while (inner.op === 'cast') {
    const [from, to] = [arg(inner, 0).type, inner.type as MachineType];
    if (from.kind !== 'machine' || from.min < to.min || from.max > to.max) break;
    inner = arg(inner, 0);
  }
  return inner;
}

export function isNonlinear({ op, type, args }: Term): boolean {
  if (type.kind !== 'machine') return false;
  if (op === 'mul') return args.every((factor) => factor.op !== 'literal');
  return (op === 'div' || op === 'rem') && args[1]?.op !== 'literal';
}

/** Half the width of the widest factor in a formula. */
export function halfWidth(formula: Term): number {
  const factors = subterms(formula)
    .filter((term) => term.op === 'mul' && isNonlinear(term))
    .flatMap((product) => product.args.map(unwidened));
  return factors.some(({ type }) => (type as MachineType).bits > 48) ? 32 : 16;
}

export interface Operand {
  readonly value: Smt;
  readonly signed: boolean;
}

export class Products {
  /** With `isExact`, the parts keep their meaning: that is how the identities are tested. */
  constructor(
    private readonly s: Script,
    private readonly half: number,
    private readonly isExact: boolean,
  ) {}

  private magnitude({ value, signed }: Operand): Smt {
    return signed ? this.s.negateIf(this.s.hasTopBit(value), value) : value;
  }

  /** Negates once for each negative operand. */
  private withSign(size: Smt, ...operands: Operand[]): Smt {
    const { s } = this;
    const signs = operands.filter(({ signed }) => signed).map(({ value }) => s.hasTopBit(value));
    if (signs.length === 0) return size;
    const isNegative = signs.reduce((a, b) => s.test('xor', a, b));
    return s.negateIf(isNegative, size);
  }

  private halves(operand: Operand): Smt[] {
    const count = Math.ceil(widthOf(operand.value) / this.half);
    const padded = this.s.resize(this.magnitude(operand), count * this.half);
    return Array.from({ length: count }, (_, i) => this.s.slice(padded, i * this.half, this.half));
  }

  private halfProduct(a: Smt, b: Smt): Smt {
    const { s } = this;
    const width = 2 * this.half;
    const product = this.isExact
      ? s.op('bvmul', s.resize(a, width), s.resize(b, width))
      : s.symmetric('half product', bitsSort(width), a, b);
    const bounded = s.atMost(product, bits((2n ** BigInt(this.half) - 1n) ** 2n, width));
    return s.ite(s.any([s.is(a, 0), s.is(b, 0)]), bits(0, width), bounded);
  }

  multiply(a: Operand, b: Operand, width: number): Smt {
    const { s } = this;
    let total = bits(0, width);
    for (const [i, x] of this.halves(a).entries()) {
      for (const [j, y] of this.halves(b).entries()) {
        const place = (i + j) * this.half;
        if (place >= width) continue;
        const product = s.resize(this.halfProduct(x, y), width);
        total = s.op('bvadd', total, s.op('bvshl', product, bits(place, width)));
      }
    }
    return this.withSign(total, a, b);
  }

  /** For a divisor other than 0. One function serves every width up to 64 bits. */
  divide(op: 'div' | 'rem', a: Operand, b: Operand, width: number): Smt {
    const { s } = this;
    const wide = Math.max(64, widthOf(a.value), widthOf(b.value));
    const [x, y] = [s.resize(this.magnitude(a), wide), s.resize(this.magnitude(b), wide)];
    const result = this.isExact ? s.op(`bvu${op}`, x, y) : s.unknown(`whole ${op}`, x.sort, [x, y]);
    const isUnit = s.is(y, 1);
    if (op === 'rem') {
      const size = s.atMost(s.atMost(result, x), s.op('bvsub', y, bits(1, wide)));
      return this.withSign(s.resize(size, width), a);
    }
    const size = s.ite(isUnit, x, s.atMost(result, s.op('bvlshr', x, bits(1, wide))));
    return this.withSign(s.resize(size, width), a, b);
  }
}
