import { expect, test } from 'vitest';
import { Unsupported } from '../circus/diagnostics';
import { around, modelOf, outputsOf } from './testing/run-c';

const ARRAYS = 'short s[4] = { 1, 2, 3, 4 }, t[3] = { 7, 8, 9 }; int wide[2];';
const DIGITS = 'Y.y = s[0] * 1000 + s[1] * 100 + s[2] * 10 + s[3];';

test.each([
  ['memset(&s[1], 0, 2 * sizeof(short));', 1004],
  ['memcpy(&s[0], &t[0], sizeof t);', 7894],
  ['memcpy(&s[2], &t[1], 2U * sizeof(short));', 1289],
])('%s changes part of an array', (body, digits) => {
  expect(outputsOf(around(body + DIGITS, ARRAYS))).toEqual([digits]);
});

test.each([
  'memset(&s[3], 0, 2 * sizeof(short));',
  'memcpy(&s[1], &s[0], 2 * sizeof(short));',
  'memcpy(s, wide, sizeof(int));',
])('%s has no model', (body) => {
  expect(() => modelOf(around(body + DIGITS, ARRAYS))).toThrow(Unsupported);
});

test.each([
  ['fmax(U.a, U.b)', [2, 3, 3, Infinity]],
  ['fmin(U.a, U.b)', [1, 3, 3, 0]],
  ['isnan(U.a) + 2 * rtIsNaN(U.b)', [0, 1, 2, 0]],
  ['isinf(U.a) + 2 * isfinite(U.a)', [2, 0, 2, 1]],
  ['U.a == rtGetInf()', [0, 0, 0, 1]],
])('%s', (expression, expected) => {
  const inputs = [
    [1, 2],
    [NaN, 3],
    [3, NaN],
    [Infinity, 0],
  ];
  expect(outputsOf(around(`Y.y = ${expression};`, '', 'double', 'double'), inputs)).toEqual(
    expected,
  );
});

test('a goto may jump forwards, out of branches and loops', () => {
  const body = `int i; Y.y = 0;
    for (i = 0; i < 3; i++) { if (i == U.a) goto half; if (i == U.b) goto end; Y.y += 1; }
    Y.y += 10;
    half: Y.y += 100;
    end: Y.y += 1000;`;
  expect(
    outputsOf(around(body), [
      [9, 9],
      [2, 9],
      [9, 1],
    ]),
  ).toEqual([1113, 1102, 1001]);
});
