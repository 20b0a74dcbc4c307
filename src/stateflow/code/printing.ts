/** `fprintf` and `disp` as events on the channel `print`, which carries a format and its numbers. */
import { channel, output, prefix } from '../../circus/build';
import type { Place } from '../../circus/diagnostics';
import { valueToTerm } from '../../circus/evaluate';
import { make, type Term } from '../../circus/term';
import { DOUBLE, machine, seqOf } from '../../circus/types';
import type { Value } from '../../circus/values';
import { unsupported } from '../findings';
import { convertTo } from './numbers';

const [TEXT, NUMBERS] = [seqOf(machine(false, 16)), seqOf(DOUBLE)];
const CONVERSION = /%[-+ #\d.]*[a-zA-Z%]?/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', '\\': '\\' };

export const PRINT = channel('print', [TEXT, NUMBERS]);

/** Text arguments go into the format at once. Numbers wait for the run. */
export function printAction(format: string, args: readonly (string | Term)[], place: Place): Term {
  const numbers: Term[] = [];
  let used = 0;
  const filled = format
    .replace(/\\(.?)/g, (all, key: string) => ESCAPES[key] ?? unsupported(place, `printing ${all}`))
    .replace(CONVERSION, (conversion) => {
      if (conversion === '%%') return conversion;
      const value = args[used++];
      if (conversion === '%s' && typeof value === 'string') return value.replaceAll('%', '%%');
      if (typeof value !== 'object' || !/^%([di]|(\.\d\d?)?f)$/.test(conversion)) {
        unsupported(place, `printing this with the format ${conversion}`);
      }
      numbers.push(convertTo(DOUBLE, value));
      return conversion;
    });
  if (used !== args.length) unsupported(place, 'printing more values than the format takes');
  const codes = filled.split('').map((unit) => BigInt(unit.charCodeAt(0)));
  const values = make('display', numbers, { type: NUMBERS });
  return prefix(output(PRINT, valueToTerm(codes, TEXT), values));
}

function formatted(value: number, conversion: string): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'Inf');
  if (conversion.endsWith('f')) return value.toFixed(Number(conversion.slice(2, -1) || 6));
  if (Number.isInteger(value)) return BigInt(value).toString();
  return value.toExponential(6).replace(/(?<=e.)\d$/, '0$&');
}

/** The line that the values of a `print` event stand for, without its final line break. */
export function printedLine([codes, values]: readonly Value[]): string {
  const format = (codes as bigint[]).map((code) => String.fromCharCode(Number(code))).join('');
  const numbers = [...(values as number[])];
  return format
    .replace(CONVERSION, (found) => (found === '%%' ? '%' : formatted(numbers.shift() ?? 0, found)))
    .replace(/\n$/, '');
}
