/** `fprintf` and `disp` as events on the channel `print`, which carries a format and its numbers. */
import { channel, output, prefix } from '../../circus/build';
import { valueToTerm } from '../../circus/evaluate';
import { make, type Term } from '../../circus/term';
import { DOUBLE, machine, seqOf } from '../../circus/types';
import type { Value as RunValue } from '../../circus/values';
import { unsupported } from '../findings';
import { convertTo } from './numbers';
import type { Scalars } from './scalars';
import { asMatrix, type Value } from './values';

const [TEXT, NUMBERS] = [seqOf(machine(false, 16)), seqOf(DOUBLE)];
const CONVERSION = /%[-+ #\d.]*[a-zA-Z%]?/g;
const NUMERIC = /^%([-+0]*)(\d{0,2})(?:\.(\d\d?))?([diufeg])$/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** How `disp` shows a number. No format of the user's can hold it. */
const DISPLAYED = '%v';

export const PRINT = channel('print', [TEXT, NUMBERS]);

type Item = string | Term;

function itemsOf(args: readonly Value[], site: Scalars): Item[] {
  return args.flatMap((value): Item[] => {
    if (value.kind === 'text') return [value.text];
    return asMatrix(value, site.place).elements.map((element) => {
      const { term } = site.number(element);
      const isWide = term.type.kind === 'machine' && term.type.bits > 32;
      if (isWide) site.unconfirmed('a 64-bit integer is printed as the nearest double');
      return convertTo(DOUBLE, term);
    });
  });
}

/** Text goes into the format at once, and numbers wait for the run. The format repeats as needed. */
function filled(format: string, items: readonly Item[], { place }: Scalars): string {
  const plain = format.replace(
    /\\(.?)/g,
    (all, key: string) => ESCAPES[key] ?? unsupported(place, `printing ${all}`),
  );
  let [text, used] = ['', 0];
  do {
    text += plain.replace(CONVERSION, (conversion) => {
      if (conversion === '%%') return conversion;
      const item = items[used++];
      if (conversion === '%s' && typeof item === 'string') return item.replaceAll('%', '%%');
      if (typeof item === 'object' && NUMERIC.test(conversion)) return conversion;
      return unsupported(place, `printing this with the format ${conversion}`);
    });
    if (used === 0 && items.length > 0)
      unsupported(place, 'printing values that the format does not take');
  } while (used < items.length);
  return text;
}

function formatOf(
  name: 'fprintf' | 'disp',
  args: readonly Value[],
  site: Scalars,
): [string, Item[]] {
  const [first, ...rest] = args;
  if (name === 'disp') {
    if (!first || rest.length > 0) unsupported(site.place, '"disp" of anything but one value');
    if (first.kind === 'text') return [filled('%s\n', [first.text], site), []];
    const { size } = asMatrix(first, site.place);
    if (size[0] !== 1 || size.length > 2) unsupported(site.place, '"disp" of more than one row');
    const items = itemsOf(args, site);
    return [items.map(() => DISPLAYED).join(' '), items];
  }
  const isToScreen =
    first?.kind === 'matrix' && [1, 2].includes(Number(first.elements[0]?.term.value));
  const [format, ...values] = isToScreen ? rest : args;
  if (format?.kind !== 'text') return unsupported(site.place, 'printing to a file');
  const items = itemsOf(values, site);
  return [filled(format.text, items, site), items];
}

export function printAction(name: 'fprintf' | 'disp', args: readonly Value[], site: Scalars): Term {
  const [format, items] = formatOf(name, args, site);
  const codes = format.split('').map((unit) => BigInt(unit.charCodeAt(0)));
  const numbers = items.filter((item) => typeof item !== 'string');
  return prefix(
    output(PRINT, valueToTerm(codes, TEXT), make('display', numbers, { type: NUMBERS })),
  );
}

/** `toFixed` rounds an exact half up, where C rounds it to even. */
function fixed(size: number, places: number): string {
  if (size >= 1e21) return BigInt(size).toString() + (0).toFixed(places).slice(1);
  const exact = size.toFixed(100);
  const cut = exact.indexOf('.') + 1 + places;
  const down = exact.slice(0, cut).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(cut)) && /[02468]$/.test(down) ? down : size.toFixed(places);
}

function exponential(size: number, places: number): string {
  return size.toExponential(places).replace(/(?<=e.)\d$/, '0$&');
}

function digitsOf(size: number, kind: string, precision: number | undefined): string {
  if (!Number.isFinite(size)) return String(size).replace('Infinity', 'Inf');
  if (kind === 'f') return fixed(size, precision ?? 6);
  if (kind === 'g') {
    const digits = Math.max(1, precision ?? 6);
    const power = Number(size.toExponential(digits - 1).split('e')[1]);
    const text =
      power < -4 || power >= digits
        ? exponential(size, digits - 1)
        : fixed(size, digits - 1 - power);
    return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
  }
  const isWhole = kind !== 'e' && Number.isInteger(size);
  return isWhole
    ? BigInt(size)
        .toString()
        .padStart(precision ?? 1, '0')
    : exponential(size, precision ?? 6);
}

function formatted(value: number, conversion: string): string {
  if (conversion === DISPLAYED) return formatted(value, Number.isInteger(value) ? '%d' : '%.4f');
  const [, flags = '', least, precision, kind = 'd'] = NUMERIC.exec(conversion) ?? [];
  const sign = value < 0 ? '-' : flags.includes('+') ? '+' : '';
  const digits = digitsOf(Math.abs(value), kind, precision ? Number(precision) : undefined);
  const width = Number(least);
  if (flags.includes('-')) return (sign + digits).padEnd(width);
  const isZeroPadded = flags.includes('0') && Number.isFinite(value);
  return isZeroPadded
    ? sign + digits.padStart(width - sign.length, '0')
    : (sign + digits).padStart(width);
}

/** The line that the values of a `print` event stand for, without its final line break. */
export function printedLine([codes, values]: readonly RunValue[]): string {
  const format = (codes as bigint[]).map((code) => String.fromCharCode(Number(code))).join('');
  const numbers = [...(values as number[])];
  return format
    .replace(CONVERSION, (found) => (found === '%%' ? '%' : formatted(numbers.shift() ?? 0, found)))
    .replace(/\n$/, '');
}
