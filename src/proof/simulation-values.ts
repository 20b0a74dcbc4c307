/** The values of a chart's data, read from text and written as JSON. */
import { InputError, type Place } from '../circus/diagnostics';
import { BOOL, type Type } from '../circus/types';
import type { Scalar, Value } from '../circus/values';
import type { DataLayout } from '../stateflow/chart-model';
import type { JsonValue } from './simulation-views';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const WORDS: ReadonlyMap<string, number> = new Map([
  ['nan', NaN],
  ['true', 1],
  ['false', 0],
  ...['inf', 'infinity'].flatMap((word): [string, number][] => [
    [word, Infinity],
    [`+${word}`, Infinity],
    [`-${word}`, -Infinity],
  ]),
]);

function wholeNumber(text: string, number: number): bigint | undefined {
  // Digits go straight to a bigint, since a double does not hold every 64-bit number.
  if (/^[-+]?\d+$/.test(text)) return BigInt(text);
  return Number.isSafeInteger(number) ? BigInt(number) : undefined;
}

function readScalar(text: string, type: Type, refuse: (expected: string) => never): Scalar {
  const number = DECIMAL.test(text) ? Number(text) : WORDS.get(text.toLowerCase());
  if (type === BOOL) return number === 1 || (number === 0 ? false : refuse('0, 1, true or false'));
  if (number === undefined) return refuse('a number');
  if (type.kind === 'float') return type.bits === 32 ? Math.fround(number) : number;
  const whole = wholeNumber(text, number);
  if (type.kind !== 'machine') return whole ?? refuse('a whole number');
  if (whole !== undefined && type.min <= whole && whole <= type.max) return whole;
  return refuse(`a whole number from ${type.min} to ${type.max} (${type.name})`);
}

export function typeText({ isBoolean, variable }: DataLayout): string {
  return isBoolean ? 'boolean' : variable.type.name;
}

/** The value that an input's channel carries for `text`. */
export function readValue(text: string, input: DataLayout, place: Place): Value {
  const refuse = (expected: string): never => {
    const found = text ? `not "${text}"` : 'and is empty';
    throw new InputError(place, `${input.name} must be ${expected}, ${found}`);
  };
  return readScalar(text.trim(), input.isBoolean ? BOOL : input.variable.type, refuse);
}

export function jsonValue(value: Value): JsonValue {
  switch (typeof value) {
    case 'object':
      return value.map(jsonValue);
    case 'boolean':
      return Number(value);
    case 'bigint':
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    case 'number':
      if (Object.is(value, -0)) return '-0';
      return Number.isFinite(value) ? value : String(value);
    default:
      return value;
  }
}
