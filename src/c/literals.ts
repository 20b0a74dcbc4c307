/** The value and type of a C number or character constant. */
import { literal } from '../circus/build';
import { InputError, Unsupported } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import { DOUBLE, SINGLE, machine } from '../circus/types';
import type { Target } from './target';
import type { Token } from './tokens';

const WHOLE = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/;
const DECIMAL = /^((?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?)(f?)$/;
const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

export function literalOf(token: Token, target: Target): Term {
  if (token.kind === 'character') return literal(machine(true, target.int), characterCode(token));
  const text = token.text.toLowerCase();
  const [, digits, suffix] = WHOLE.exec(text) ?? [];
  if (digits !== undefined) return wholeLiteral(digits, suffix ?? '', token, target);
  const [, decimal, isSingle] = DECIMAL.exec(text) ?? [];
  if (decimal !== undefined) {
    return isSingle ? literal(SINGLE, nearestSingle(decimal)) : literal(DOUBLE, Number(decimal));
  }
  if (/^0x[\da-f.]+p[+-]?\d+[fl]?$/.test(text) || DECIMAL.test(text.replace(/l$/, ''))) {
    const message = `The hexadecimal or long double constant ${token.text} has no model.`;
    throw new Unsupported([{ place: token.place, message }]);
  }
  throw new InputError(token.place, `${token.text} is not a number.`);
}

function wholeLiteral(digits: string, suffix: string, token: Token, target: Target): Term {
  const value = BigInt(digits.replace(/^0(?=\d)/, '0o'));
  const isDecimal = !digits.startsWith('0');
  const signs = suffix.includes('u') ? [false] : isDecimal ? [true] : [true, false];
  const type = [target.int, target.long, target.longLong]
    .slice(suffix.replace('u', '').length)
    .flatMap((bits) => signs.map((signed) => machine(signed, bits)))
    .find((candidate) => value <= candidate.max);
  if (!type) throw new InputError(token.place, `${token.text} is too large for any integer type.`);
  return literal(type, value);
}

/** Rounding to a double first goes wrong only where that double lies halfway between two singles. */
function nearestSingle(decimal: string): number {
  const double = Number(decimal);
  const below = Math.fround(double * (1 - Number.EPSILON));
  const above = Math.fround(double * (1 + Number.EPSILON));
  if (below === above) return below;
  const halfway = (below + Math.min(above, 2 ** 128)) / 2;
  const [mantissa = '', exponent = '0'] = decimal.split('e');
  const scale = BigInt(Number(exponent) - (mantissa.split('.')[1]?.length ?? 0));
  const [up, down] = scale < 0n ? [1n, 10n ** -scale] : [10n ** scale, 1n];
  // Every such halfway point is a whole multiple of 2^-150.
  const written = (BigInt(mantissa.replace('.', '')) * up) << 150n;
  const boundary = BigInt(halfway * 2 ** 150) * down;
  if (written === boundary) return Math.fround(halfway);
  return written < boundary ? below : above;
}

function characterCode(token: Token): bigint {
  const [, plain, octal, hexadecimal, escaped] =
    /^'(?:([^\\])|\\([0-7]{1,3})|\\x([\da-fA-F]+)|\\([abtnvfr'"?\\]))'$/.exec(token.text) ?? [];
  let code = plain?.charCodeAt(0);
  if (octal) code = parseInt(octal, 8);
  if (hexadecimal) code = parseInt(hexadecimal, 16);
  if (escaped) code = ESCAPES[escaped] ?? escaped.charCodeAt(0);
  if (code !== undefined && code < 128) return BigInt(code);
  const message = `The value of the character constant ${token.text} depends on the compiler.`;
  throw new Unsupported([{ place: token.place, message }]);
}
