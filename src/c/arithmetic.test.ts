import { describe, expect, test } from 'vitest';
import { around, outputsOf, programOf } from './testing/run-c';

const AVR = { modelWidths: { int: 16 } };

function valueOf(expression, options = {}, outputType = 'long long') {
  return outputsOf(
    around(`Y.y = ${expression};`, '#include <stdint.h>', 'int', outputType),
    [[]],
    options,
  )[0];
}

describe('the width of int', () => {
  test.each([
    ['32767 + 1', 32768, -32768],
    ['32768 + 1', 32769, 32769],
    ['0x8000 > -1', 1, 0],
    ['(uint16_t) 1 - 2', -1, 65535],
    ['(uint8_t) 200 * (uint8_t) 200', 40000, -25536],
    ['-1L < 1U', 0, 1],
    ['(uint16_t) U.a > -1', 1, 0],
    ['1 << (U.a + 16)', 65536, 'chaos'],
    ['sizeof(int) + sizeof(uint32_t)', 8, 6],
  ])('%s is %s with 32 bits and %s with 16', (expression, wide, narrow) => {
    expect([valueOf(expression), valueOf(expression, AVR)]).toEqual([wide, narrow]);
  });

  const banner = '/* Embedded hardware selection: Atmel->AVR */';
  const rtwtypes = (text) => ({ files: { 'rtwtypes.h': text } });

  test('comes from rtwtypes.h, else the banner, else the model', () => {
    const model = { modelWidths: { int: 32 } };
    expect(programOf('').target.int).toBe(32);
    expect(programOf('', AVR).target.int).toBe(16);
    expect(programOf(banner, model).target.int).toBe(16);
    expect(programOf(banner, rtwtypes('typedef int int32_T;')).target.int).toBe(32);
    expect(programOf('', rtwtypes('typedef int int16_T;\ntypedef long int32_T;')).target.int).toBe(
      16,
    );
    const table = '/* Number of bits: char: 8 short: 16 int: 32\n * long: 64 long long: 64 */';
    expect(programOf('', rtwtypes(table)).target).toMatchObject({ int: 32, long: 64 });
  });

  test('a conflict is a warning', () => {
    expect(programOf(banner, rtwtypes('typedef int int32_T;')).warnings).toEqual([
      "int has 32 bits by rtwtypes.h, but 16 by the C's banner. The proof uses 32.",
    ]);
    expect(programOf('typedef int int16_T;').warnings[0]).toContain('int16_T has 32 bits');
  });

  test('the stand-in for rtwtypes.h keeps the sized types right', () => {
    const text = around(
      'Y.y = (int32_T) 70000 + (int16_T) 70000 + MAX_uint16_T;',
      '#include "rtwtypes.h"',
    );
    expect(outputsOf(text, [[]], AVR)).toEqual([70000 + 4464 + 65535]);
  });
});

describe('undefined behaviour is Chaos, exactly where it happens', () => {
  test.each([
    ['U.a / U.b', [7, -2], -3, [7, 0]],
    ['U.a % U.b', [-(2 ** 31) + 1, -1], 0, [-(2 ** 31), -1]],
    ['U.a >> U.b', [-8, 31], -1, [1, 32]],
    ['U.a << U.b', [1, 31], -(2 ** 31), [1, -1]],
    ['1 << (U.a * 4294967296LL)', [0], 1, [1]],
    ['table[U.a]', [2], 30, [3]],
    ['table[U.a]', [0], 10, [-1]],
    ['U.b && U.a / (U.b - 1)', [1, 0], 0, [1, 1]],
    ['U.a < 3 ? table[U.a] : 1 / U.b', [1, 0], 20, [3, 0]],
  ])('%s', (expression, good, value, bad) => {
    const text = around(`Y.y = ${expression};`, 'const int table[] = { 10, 20, 30 };');
    expect(outputsOf(text, [good, bad])).toEqual([value, 'chaos']);
  });

  test.each([
    ['unsigned char', 'double', [-0.9, 255.9], [-1, 256, NaN]],
    ['int', 'double', [-2147483648.9, 2147483647.9], [-2147483649, 2147483648, Infinity]],
    ['int', 'float', [-2147483648, 2147483520], [-2147483904, 2147483648]],
    ['long long', 'double', [-(2 ** 63)], [2 ** 63]],
  ])('%s from %s', (to, from, good, bad) => {
    const text = around(`Y.y = (${to}) U.a;`, '', from);
    expect(
      outputsOf(
        text,
        good.map((a) => [a]),
      ),
    ).toEqual(good.map((a) => Math.trunc(a) + 0));
    for (const a of bad) expect(outputsOf(text, [[a]])).toEqual(['chaos']);
  });
});

test('a float constant is rounded once, from its digits', () => {
  // 1 + 2^-24 is halfway between two floats, and is the double nearest to all three.
  const halfway = '1.000000059604644775390625';
  expect(valueOf(`${halfway}F`, {}, 'double')).toBe(1);
  expect(valueOf(`${halfway}0001F`, {}, 'double')).toBe(1 + 2 ** -23);
  expect(valueOf('1.00000005960464477539062499F', {}, 'double')).toBe(1);
});

test('a name in parentheses is a cast only if it is a type', () => {
  const declarations =
    'typedef unsigned char T; int v = 5, w[1] = { 5 }; int f(int n) { return n; }';
  const valueWith = (expression) => outputsOf(around(`Y.y = ${expression};`, declarations))[0];
  expect(
    ['(T) - 1 * 2', '(v) - 1 * 2', '(w[0]) - 1', '(f(v)) & 4', '(v) && v', 'sizeof(v) + 1'].map(
      valueWith,
    ),
  ).toEqual([510, 3, 4, 4, 1, 5]);
});
