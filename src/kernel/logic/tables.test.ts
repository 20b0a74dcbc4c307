import { expect, test } from 'vitest';
import { variable } from '../../circus/build';
import { evaluate } from '../../circus/evaluate';
import { parseTerm } from '../../circus/parser';
import { Scope } from '../../circus/scope';
import { UINT8, machine } from '../../circus/types';
import { wrap } from '../../circus/values';
import { simplify } from './simplify';
import { isValid } from './validity';

const scope = new Scope().with([
  variable('a', UINT8),
  variable('b', UINT8),
  variable('s', machine(true, 8)),
]);
const term = (text) => parseTerm(text, scope);

test.each([
  'uint8(round(double(a + b) / 2.0))',
  'sat_int8(floor(double(s) * 1.7 - 0.5))',
  'int16(single(s) / 3.0f)',
  'uint8(double(a) / double(b))',
  'sqrt(double(s)) ≥ 0.0',
  'int8(if double(s) / 2.0 ≥ 0.5 then double(s) * 1.5 else -1.0)',
  'double(a) * 0.5 < 128.0',
  'uint8(if double(a) > 2.5 then double(a) * 0.3 else double(a + b))',
])('%s keeps its value for every byte', (text) => {
  const [before, after] = [term(text), simplify(term(text))];
  for (let i = 0; i < 256; i++) {
    const valueOf = ({ name, type }) => wrap(BigInt(name === 'b' ? 7 * i + 3 : i), type);
    expect(evaluate(after, valueOf)).toBe(evaluate(before, valueOf));
  }
});

test('two ways of rounding are the same only if they agree on every byte', () => {
  const rounded = 'uint8(round(double(a + b) / 2.0))';
  expect(isValid(term(`${rounded} = uint8(floor(double(a + b) / 2.0 + 0.5))`))).toBe(true);
  expect(isValid(term(`${rounded} = uint8(floor(double(a + b) / 2.0))`))).toBe(false);
});
