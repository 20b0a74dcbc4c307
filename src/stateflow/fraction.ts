/** Times as exact fractions, so that 0.3 s is three steps of 0.1 s and not a little less. */
export interface Fraction {
  readonly top: bigint;
  /** Positive. */
  readonly bottom: bigint;
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}

function reduced(top: bigint, bottom: bigint): Fraction {
  const common = gcd(top, bottom);
  return { top: top / common, bottom: bottom / common };
}

/** The simplest fraction that a finite number stands for, given a few roundings to `bits` bits. */
export function fractionOf(value: number, bits: 32 | 64 = 64): Fraction {
  const tolerance = Math.abs(value) * (bits === 32 ? 2 ** -23 : 2 ** -50);
  let [scaled, divisor] = [Math.abs(value), 1n];
  for (; !Number.isInteger(scaled); divisor *= 2n) scaled *= 2;

  // The convergents of the continued fraction, up to the first that is near enough.
  let dividend = BigInt(scaled);
  let [before, last] = [
    { top: 0n, bottom: 1n },
    { top: 1n, bottom: 0n },
  ];
  do {
    const whole = dividend / divisor;
    [dividend, divisor] = [divisor, dividend % divisor];
    const next = {
      top: whole * last.top + before.top,
      bottom: whole * last.bottom + before.bottom,
    };
    [before, last] = [last, next];
  } while (divisor !== 0n && !(Math.abs(numberOf(last) - Math.abs(value)) <= tolerance));
  return value < 0 ? { ...last, top: -last.top } : last;
}

export function numberOf({ top, bottom }: Fraction): number {
  return Number(top) / Number(bottom);
}

/** `divisor` is positive. */
export function quotient(dividend: Fraction, divisor: Fraction): Fraction {
  return reduced(dividend.top * divisor.bottom, dividend.bottom * divisor.top);
}

export function ceiling({ top, bottom }: Fraction): bigint {
  return top / bottom + (top % bottom > 0n ? 1n : 0n);
}

/** The largest fraction of which both are whole multiples. */
export function commonDivisor(a: Fraction, b: Fraction): Fraction {
  return reduced(gcd(a.top * b.bottom, b.top * a.bottom), a.bottom * b.bottom);
}
