/** A float is encoded as its IEEE bits, with one pattern for NaN, so that `=` is identity. */
import type { FloatType, MachineType } from '../circus/types';
import { bits, bitsSort, truth, widthOf, type Script, type Smt } from './script';

/** The widest gap between exponents at which a remainder is exact. */
const REMAINDER_GAP = 16;
const ROUNDINGS: Readonly<Record<string, string>> = { floor: 'RTN', ceil: 'RTP', round: 'RNA' };

export function floatBits(value: number, width: number): Smt {
  if (Number.isNaN(value)) return bits(width === 32 ? 0x7fc00000n : 0x7ff8n << 48n, width);
  const view = new DataView(new ArrayBuffer(8));
  if (width === 32) view.setFloat32(0, value);
  else view.setFloat64(0, value);
  return bits(view.getBigUint64(0) >> BigInt(64 - width), width);
}

export function floatFromBits(pattern: bigint, width: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, pattern << BigInt(64 - width));
  return width === 32 ? view.getFloat32(0) : view.getFloat64(0);
}

function layout(width: number): { exponent: number; fraction: number; format: string } {
  const [exponent, fraction] = width === 32 ? [8, 23] : [11, 52];
  return { exponent, fraction, format: `${exponent} ${fraction + 1}` };
}

export class Floats {
  /** Unless `isExact`, the arithmetic that rounds is left unknown. */
  constructor(
    private readonly s: Script,
    private readonly isExact: boolean,
  ) {}

  private magnitude(x: Smt): Smt {
    return this.s.resize(this.s.slice(x, 0, widthOf(x) - 1), widthOf(x));
  }

  isNaN(x: Smt): Smt {
    return this.s.test('bvugt', this.magnitude(x), floatBits(Infinity, widthOf(x)));
  }

  isFinite(x: Smt): Smt {
    return this.s.test('bvult', this.magnitude(x), floatBits(Infinity, widthOf(x)));
  }

  canonical(x: Smt): Smt {
    return this.s.ite(this.isNaN(x), floatBits(NaN, widthOf(x)), x);
  }

  private number(x: Smt): Smt {
    const { format } = layout(widthOf(x));
    return this.s.apply(`(_ FloatingPoint ${format})`, `(_ to_fp ${format})`, [x]);
  }

  private result(width: number, head: string, operands: readonly Smt[]): Smt {
    const { s } = this;
    const number = s.apply(`(_ FloatingPoint ${layout(width).format})`, head, operands);
    const pattern = s.apply(bitsSort(width), 'fp.to_ieee_bv', [number]);
    return s.ite(s.test('fp.isNaN', number), floatBits(NaN, width), pattern);
  }

  private ieee(head: string, first: Smt, ...rest: Smt[]): Smt {
    const numbers = [first, ...rest].map((x) => this.number(x));
    return this.result(widthOf(first), head, numbers);
  }

  /** A signed number that is ordered as the floats are. Both zeros give 0. */
  private rank(x: Smt): Smt {
    return this.s.negateIf(this.s.hasTopBit(x), this.magnitude(x));
  }

  compare(op: string, a: Smt, b: Smt): Smt {
    const { s } = this;
    const areOrdered = s.test('not', s.any([this.isNaN(a), this.isNaN(b)]));
    return s.all([
      areOrdered,
      s.test(op === 'ieeeEq' ? '=' : `bvs${op}`, this.rank(a), this.rank(b)),
    ]);
  }

  unary(op: string, x: Smt): Smt {
    const { s } = this;
    if (op === 'abs') return this.magnitude(x);
    if (op === 'neg') return this.canonical(s.op('bvxor', x, floatBits(-0, widthOf(x))));
    if (op !== 'sqrt') return this.ieee(`fp.roundToIntegral ${ROUNDINGS[op]}`, x);
    return this.isExact ? this.ieee('fp.sqrt RNE', x) : this.canonical(s.unknown(op, x.sort, [x]));
  }

  binary(op: string, a: Smt, b: Smt): Smt {
    const { s } = this;
    if (this.isExact) return op === 'rem' ? this.remainder(a, b) : this.ieee(`fp.${op} RNE`, a, b);
    if (op === 'sub') return this.binary('add', a, this.unary('neg', b));
    const purpose = `float ${op}`;
    if (op !== 'add' && op !== 'mul') return this.canonical(s.unknown(purpose, a.sort, [a, b]));
    // In one order, a + b and b + a are the same expression.
    const [first, second] = a.text < b.text ? [a, b] : [b, a];
    return this.canonical(s.symmetric(purpose, a.sort, first, second));
  }

  /** A finite |x| is significand × 2^(exponent - bias - fraction bits). Both have `width` bits. */
  private unpack(x: Smt, width: number): { significand: Smt; exponent: Smt } {
    const { s } = this;
    const { exponent, fraction } = layout(widthOf(x));
    const field = s.slice(x, fraction, exponent);
    const isSubnormal = s.is(field, 0);
    const leading = s.ite(isSubnormal, bits(0, 1), bits(1, 1));
    return {
      significand: s.resize(s.join(leading, s.slice(x, 0, fraction)), width),
      exponent: s.resize(s.ite(isSubnormal, bits(1, exponent), field), width),
    };
  }

  /** C's fmod, by dividing significands. Z3's `fp.rem` rounds otherwise, and is far too large. */
  private remainder(a: Smt, b: Smt): Smt {
    const { s } = this;
    const width = widthOf(a);
    const { fraction } = layout(width);
    const wide = fraction + 1 + REMAINDER_GAP;
    const [x, y] = [this.unpack(a, wide), this.unpack(b, wide)];
    const gap = s.op('bvsub', x.exponent, y.exponent);
    const units = s.op('bvurem', s.op('bvshl', x.significand, gap), y.significand);

    const power = s.op('bvand', b, floatBits(Infinity, width));
    const unit = this.ieee('fp.sub RNE', s.op('bvor', power, bits(1, width)), power);
    const exact = this.ieee('fp.mul RNE', this.fromWhole(units, false, width), unit);
    const vague = s.atMost(s.unknown('fmod', a.sort, [a, b]), this.magnitude(b));
    const size = s.ite(s.test('bvule', gap, bits(REMAINDER_GAP, wide)), exact, vague);
    const signed = s.op('bvor', size, s.op('bvand', a, floatBits(-0, width)));

    const isSmaller = s.test('bvult', this.magnitude(a), this.magnitude(b));
    const hasNone = [s.test('not', this.isFinite(a)), this.isNaN(b), s.is(this.magnitude(b), 0)];
    return s.ite(s.any(hasNone), floatBits(NaN, width), s.ite(isSmaller, a, signed));
  }

  convert(x: Smt, type: FloatType): Smt {
    if (widthOf(x) === type.bits) return x;
    return this.result(type.bits, `(_ to_fp ${layout(type.bits).format}) RNE`, [this.number(x)]);
  }

  /** Rounds to nearest, ties to even. Z3's own conversion makes a much harder circuit. */
  fromWhole(value: Smt, signed: boolean, width: number): Smt {
    const { s } = this;
    const { exponent, fraction } = layout(width);
    const isNegative = signed ? s.hasTopBit(value) : truth(false);
    const wide = 2 ** Math.ceil(Math.log2(Math.max(widthOf(value), fraction + 3)));
    let size = s.resize(s.negateIf(isNegative, value), wide);
    let zeros = bits(0, width);
    for (let step = wide / 2; step >= 1; step /= 2) {
      const isClear = s.is(s.slice(size, wide - step, step), 0);
      size = s.ite(isClear, s.op('bvshl', size, bits(step, wide)), size);
      zeros = s.ite(isClear, s.op('bvor', zeros, bits(step, width)), zeros);
    }
    const dropped = wide - 1 - fraction;
    const isSet = (position: number): Smt => s.is(s.slice(size, position, 1), 1);
    const isPastHalf = s.test('not', s.is(s.slice(size, 0, dropped - 1), 0));
    const roundsUp = s.all([isSet(dropped - 1), s.any([isPastHalf, isSet(dropped)])]);

    const power = s.op('bvsub', bits(2 ** (exponent - 1) - 1 + wide - 1, width), zeros);
    const cut = s.join(power, s.slice(size, dropped, fraction));
    const rounded = s.ite(roundsUp, s.op('bvadd', cut, bits(1, widthOf(cut))), cut);
    const finite = s.atMost(rounded, s.resize(floatBits(Infinity, width), widthOf(cut)));
    const sign = s.ite(isNegative, bits(1, 1), bits(0, 1));
    return s.ite(s.is(value, 0), bits(0, width), s.join(sign, s.resize(finite, width - 1)));
  }

  /** The low bits of the whole part, or 0 if there is none. */
  wrap(x: Smt, width: number): Smt {
    const { s } = this;
    const format = layout(widthOf(x));
    const wide = Math.max(width, format.fraction + 1);
    const { significand, exponent } = this.unpack(x, wide);
    const point = bits(2 ** (format.exponent - 1) - 1 + format.fraction, wide);
    const size = s.ite(
      s.test('bvuge', exponent, point),
      s.op('bvshl', significand, s.op('bvsub', exponent, point)),
      s.op('bvlshr', significand, s.op('bvsub', point, exponent)),
    );
    const whole = s.negateIf(s.hasTopBit(x), s.resize(size, width));
    return s.ite(this.isFinite(x), whole, bits(0, width));
  }

  saturate(x: Smt, type: MachineType): Smt {
    const { s } = this;
    const isAbove = this.compare('ge', x, floatBits(Number(type.max + 1n), widthOf(x)));
    const isBelow = this.compare('le', x, floatBits(Number(type.min), widthOf(x)));
    const inside = s.ite(isBelow, bits(type.min, type.bits), this.wrap(x, type.bits));
    return s.ite(isAbove, bits(type.max, type.bits), inside);
  }
}
