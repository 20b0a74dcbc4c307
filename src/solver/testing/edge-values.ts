import { BOOL, DOUBLE, INTEGER, SINGLE, machine, type Type } from '../../circus/types';
import type { Value } from '../../circus/values';

export const MACHINE_TYPES = [8, 16, 32, 64].flatMap((n) => [machine(true, n), machine(false, n)]);
export const NUMERIC_TYPES = [...MACHINE_TYPES, INTEGER, SINGLE, DOUBLE];

const SPECIAL = [0, -0, NaN, Infinity, -Infinity, 1, -1.5, 0.1, 5.5, 3e38];
const HALVES = [0.25, 0.5, 0.49999999999999994, 2.5, 3.5, 2 ** 23 - 0.5, 2 ** 52 - 0.5, 1e300];
const POWERS = [7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 65, 66];

function floats(type: Type, values: number[]) {
  const tiny = type === SINGLE ? [2 ** -149, 3 * 2 ** -127] : [5e-324, 3 * 2 ** -1023];
  return [...SPECIAL, ...tiny, ...values].map((x) => (type === SINGLE ? Math.fround(x) : x));
}

function within(type: Type, values: bigint[]) {
  const fits = (x: bigint) => type.kind !== 'machine' || (type.min <= x && x <= type.max);
  return [...new Set(values)].filter(fits);
}

/** Few enough to try every pair. */
export function fewEdges(type: Type): Value[] {
  if (type === BOOL) return [false, true];
  if (type.kind === 'float') return floats(type, []);
  const [min, max] =
    type.kind === 'machine' ? [type.min, type.max] : [-(2n ** 65n), 2n ** 65n - 1n];
  const large = type.kind === 'machine' ? [BigInt(type.bits)] : [max + 1n, min - 1n, 10n ** 40n];
  return within(type, [0n, 1n, -1n, 2n, 7n, -7n, min, max, max / 3n, ...large]);
}

/** Also the values at which a conversion changes its behaviour. */
export function manyEdges(type: Type): Value[] {
  if (type === BOOL) return fewEdges(type);
  if (type.kind === 'float') {
    const sizes = [...HALVES, ...POWERS.flatMap((n) => [2 ** n, 2 ** n - 0.5 - 2 ** (n - 24)])];
    return floats(type, [...sizes, ...sizes.map((x) => -x)]);
  }
  const ties = [2n ** 24n + 1n, 2n ** 53n + 1n, 2n ** 60n + 2n ** 36n + 1n];
  const sizes = [...ties, ...POWERS.map((n) => 2n ** BigInt(n))];
  return within(type, [...(fewEdges(type) as bigint[]), ...sizes.flatMap((x) => [x, -x - 1n])]);
}
