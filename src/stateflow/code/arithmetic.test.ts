import { describe, expect, test } from 'vitest';
import { ChartBuilder, type ChartSpec } from '../testing/chart-builder';
import { outputsOf, refusalsOf, warningsOf } from '../testing/run-chart';

/** `types` gives those of `y`, `a` and `b`. */
function computing(code: string, types: string, spec: ChartSpec) {
  const [y = '', a = y, b = a] = types.split(' ');
  return new ChartBuilder('Sum', { inputs: { a, b }, outputs: { y }, ...spec })
    .junction('j')
    .transition(null, 'j', `{${code}}`);
}

type Case = [code: string, types: string, a: number, b: number, y: number | string];

function check(spec: ChartSpec, cases: Case[], intBits = 32) {
  test.each(cases)('%s in %s, for %d and %d, gives %s', (code, types, a, b, y) => {
    expect(outputsOf(computing(code, types, spec).chart(), [{ a, b }], { intBits })).toEqual([[y]]);
  });
}

const BY_ZERO = 'fault: division by zero';

describe('a C chart that wraps', () => {
  check({}, [
    ['y = a + b', 'uint8', 200, 100, 44],
    ['y = a + b', 'int32 uint8', 200, 100, 300],
    ['y = a - b', 'double uint32', 0, 1, 2 ** 32 - 1],
    ['y = a + b', 'double int32 double', 1, 0.5, 1.5],
    ['y = a * b', 'int32 int16', 300, 300, 90000],
    ['y = a / b', 'double int32', -7, 2, -3],
    ['y = a / 2.0', 'double int32', -7, 0, -3.5],
    ['y = a / b', 'int32', 1, 0, BY_ZERO],
    ['y = a / b', 'double', 1, 0, Infinity],
    ['y = a %% b % a comment\n', 'int8', -7, 4, -3],
    ['y = b != 0 && a / b > 1', 'int32', 1, 0, 0],
    ['y = b == 0 || a / b > 1', 'int32', 1, 0, 1],
    ['y = b != 0 & a / b > 1', 'int32', 1, 0, BY_ZERO],
    ['y = a', 'int8 double', -2.7, 0, -2],
    ['y = a', 'boolean int16', 256, 0, 1],
    ['y = a + b', 'int8 boolean', 1, 1, 2],
    ['y = -a', 'double', 0, 0, -0],
    ['y = a == b', 'double', 0, -0, 1],
    ['y = a != a', 'double', NaN, 0, 1],
    ['y = !a', 'double', NaN, 0, 0],
    ['y = a < 300', 'uint8', 255, 0, 1],
    ['y = a < 2.5', 'uint8', 2, 0, 1],
    ['y = a > b', 'uint8 uint32 int32', 1, -1, 1],
    ['y = a * 0.1', 'double single', 3, 0, 3 * 0.1],
    ['y = a * 0.1F', 'double single', 3, 0, Math.fround(3 * Math.fround(0.1))],
    ['y = a; y++; y *= b + 1; --y', 'int16', 2, 3, 11],
    ['y = a << 4 >> 1', 'int16', 3, 0, 24],
    ['y = a | b', 'int16', 4, 2, 1],
    ['y = a << b', 'uint8', 3, 7, 128],
    ['y = a >> b', 'int32', -8, 1, -4],
    ['y = a << b', 'int32', 1, 32, 'fault: shift count out of range'],
    ['y = a >> b', 'int8', 1, -1, 'fault: shift count out of range'],
    ['y = min(a, b)', 'double uint8 double', 3, 2.5, 2.5],
    ['y = max(a, b)', 'int32 uint8 int8', 200, -1, 200],
    ['y = fmod(a, b)', 'double', -7.5, 2, -1.5],
    ['y = cast(a, type(b))', 'double int16 uint8', 257, 0, 1],
    ['y = sizeof(a)', 'uint8 int16', 0, 0, 2],
    ['y = 2 ^ -2 + a ^ 2', 'double', 3, 0, 9.25],
    ['y = a == b < 2', 'int16', 1, 0, 1],
    ['y = uint8(a) + 0x10 /* cast */', 'int16', 257, 0, 17],
    ['y = max(a, 3) + abs(b)', 'int16', 1, -4, 7],
  ]);
});

describe('a C chart with a 16-bit int', () => {
  check(
    {},
    [
      ['y = a * b', 'int32 int16', 300, 300, 24464],
      ['y = a - b', 'int32 uint16', 0, 1, 65535],
      ['y = a + 40000', 'int32 int16', 30000, 0, 70000],
    ],
    16,
  );
});

describe('a C chart that saturates', () => {
  check({ saturate: true }, [
    ['y = a + b', 'uint8', 200, 100, 255],
    ['y = a + b - 100', 'uint8', 200, 100, 200],
    ['y = a - b', 'uint32', 0, 1, 0],
    ['y = a * b', 'int32', 65536, 65536, 2 ** 31 - 1],
    ['y = a * b', 'uint32', 2 ** 32 - 1, 2 ** 32 - 1, 2 ** 32 - 1],
    ['y = a / b', 'int32', -(2 ** 31), -1, 2 ** 31 - 1],
    ['y = -a', 'int32', -(2 ** 31), 0, 2 ** 31 - 1],
    ['y = -1', 'uint16', 0, 0, 0],
    ['y = a - b', 'uint8', 1, 2, 0],
    ['y = a', 'int8 double', 1e9, 0, 127],
  ]);
});

describe('a C chart with bit operations', () => {
  check({ properties: { actionLanguage: 1 } }, [
    ['y = a | b & 3', 'uint8', 8, 6, 10],
    ['y = a ^ b + 1', 'uint8', 6, 2, 5],
    ['y = ~a', 'uint8', 1, 0, 254],
  ]);
});

describe('a MATLAB chart that saturates', () => {
  check({ language: 'MATLAB', saturate: true }, [
    ['y = a + b - 100', 'uint8', 200, 100, 155],
    ['y = a + b', 'double int32 double', 1, 0.5, 2],
    ['y = a / b', 'int32', -7, 2, -4],
    ['y = a / b', 'int16', 7, 0, 32767],
    ['y = a * 0.25', 'uint8', 10, 0, 3],
    ['y = a - 300', 'uint8', 255, 0, 0],
    ['y = a', 'int8 double', 2.5, 0, 3],
    ['y = a', 'int8 double', NaN, 0, 0],
    ['y = abs(a)', 'int8', -128, 0, 127],
    ['y = 1 / 2', 'double', 0, 0, 0.5],
    ['y = a - b', 'double boolean', 0, 1, -1],
    ['y = a + 0.1', 'double single', 1, 0, Math.fround(1 + Math.fround(0.1))],
    ['y = -a^2', 'double', 3, 0, -9],
    ['y = a--b', 'double', 3, 1, 4],
    ['y = ~a == b', 'double', 5, 1, 0],
    ['y = a == b < 2', 'double', 5, 0, 1],
    ['y = a < b', 'double int8 uint32', -1, 1, 1],
    ['y = min(a, b)', 'double', 2, NaN, 2],
    ['y = sqrt(a)', 'double', -1, 0, 'fault: square root of a negative number'],
    ['if a > 1, y = 1; elseif a > 0\ny = 2;\nelse y = ...\n3; end', 'double', 1, 0, 2],
  ]);
});

describe('a MATLAB chart that wraps', () => {
  check({ language: 'MATLAB' }, [
    ['y = a + b', 'int32 uint8', 200, 100, 44],
    ['y = a / b', 'int16', 7, 0, BY_ZERO],
  ]);
});

test('a condition with no value is a fault', () => {
  const chart = new ChartBuilder('Test', { inputs: { a: 'int8' } })
    .junction('j')
    .transition(null, 'j', '[10 / a > 1]');
  expect(outputsOf(chart.chart(), [{ a: 2 }, { a: 0 }])).toEqual([[], [BY_ZERO]]);
});

test.each([
  ['C', 'y = 1 / 2', 'double', /inexact division/],
  ['C', 'y = a %% b', 'double', /floating-point/],
  ['C', 'y = 010', 'int32', /the number 010/],
  ['C', 'y = a++', 'int32', /inside an expression/],
  ['MATLAB', 'y = a + b', 'int8 int8 int16', /mixes int8 and int16/],
  ['MATLAB', 'y = a * 0.5', 'int64', /64-bit/],
  ['MATLAB', 'y = a ^ b', 'double', /powers/],
  ['MATLAB', 'y = sin(a)', 'double', /the function "sin"/],
] as const)('in %s, %s on %s is unsupported', (language, code, types, message) => {
  expect(refusalsOf(computing(code, types, { language }))).toEqual([
    expect.stringMatching(message),
  ]);
});

test.each([
  ['y = a / b', 'int32'],
  ['y = a', 'int32 double'],
  ['y = a < b', 'int32 int32 uint32'],
])('%s on %s leans on an unconfirmed rule', (code, types) => {
  expect(warningsOf(computing(code, types, {}))).toMatch(/unconfirmed rule/);
});
