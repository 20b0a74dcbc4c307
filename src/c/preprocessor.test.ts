import { describe, expect, test } from 'vitest';
import { InputError } from '../circus/diagnostics';
import { preprocess } from './preprocessor';
import { chooseTarget } from './target';

function run(text, { files = {}, widths = {}, ...options } = {}) {
  const readFile = (path) => (path in files ? Buffer.from(files[path]) : undefined);
  const { target } = chooseTarget([{ source: 'the test', widths }]);
  return preprocess({ name: 'src/main.c', text }, { readFile, ...options }, target);
}

const expand = (text, options) =>
  run(text, options)
    .tokens.map((token) => token.text)
    .join(' ');
const holds = (condition, options) =>
  expand(`#include <limits.h>\n#if ${condition}\nyes\n#endif`, options) === 'yes';

describe('macros', () => {
  test.each([
    ['#define A 1 + B\n#define B 2\nA', '1 + 2'],
    ['#define A A + B\n#define B A\nA', 'A + A'],
    ['#define F(x, y) y - x\nF((1, 2),\n 3) F', '3 - ( 1 , 2 ) F'],
    ['#define F (x)\nF(1)', '( x ) ( 1 )'],
    ['#define F() 1\nF()', '1'],
    ['#define F(x) x + 1\nF(F(2))', '2 + 1 + 1'],
    ['#define G F\n#define F(x) [x]\nG(1)', '[ 1 ]'],
    ['#define f(a) a * g\n#define g(a) f(a)\nf(2)(9)', '2 * 9 * g'],
    ['#define S(x) #x\n#define N 1\nS(N  + "a\\n")', '"N + \\"a\\\\n\\""'],
    ['#define S(x) #x\n#define T(x) S(x)\n#define N 1\nT(N)', '"1"'],
    ['#define P(a, b) a ## b\n#define N 1\n#define N2 7\nP(N, 2) P(, N) P(+, =) P(,)', '7 1 +='],
    ['#define P(a, b, c) k a ## b ## c\nP(1,,3) P(,,3) P(,2,) P(,,)', 'k 13 k 3 k 2 k'],
    ['#define V(a, ...) a(__VA_ARGS__)\nV(f, 1, 2) V(g)', 'f ( 1 , 2 ) g ( )'],
    ['#define V(a, rest...) f(a, ## rest)\nV(1) V(1, 2)', 'f ( 1 ) f ( 1 , 2 )'],
    ['#define A 1\nA\n#undef A\nA\n#define A 2\nA', '1 A 2'],
    ['#define A -\n-A "A" \'A\' 1e+A', '- - "A" \'A\' 1e+A'],
    ['#define A 1 \\\r\n + 2 /* a\n b */ + 3\nA', '1 + 2 + 3'],
    ['a // b \\\n c\nd\\\ne __LINE__', 'a de 4'],
  ])('%j', (text, expected) => {
    expect(expand(text)).toBe(expected);
  });

  test('-D defines names, values and function-like macros', () => {
    expect(expand('A B C(2) D', { defines: ['A', 'B=x == 1', 'C(n)=n+n', 'D='] })).toBe(
      '1 x == 1 2 + 2',
    );
  });
});

describe('conditionals', () => {
  test('the first true branch is taken, and skipped text need not be C', () => {
    const text = `#if 0\n#if 1/0\n#error no\n#else\nit's @\n#endif\n#bogus\n#elif 1\na\n#elif 1/0\nb\n#else\nc\n#endif`;
    expect(expand(text)).toBe('a');
  });

  test.each([
    ['1 + 2 * 3 == 7 && 10 - 4 - 3 == 3', true],
    ['-1 < 0U', false],
    ['(1 ? -1 : 0U) > 0', true],
    ['0x7FFFFFFF + 1 > 0', true],
    ['-7 / 2 == -3 && -7 % 2 == -1 && 1 << 4 == 16', true],
    ['0 && 1 / 0 || 1 || 1 / 0', true],
    ['UNKNOWN', false],
    ['defined(INT_MAX) && defined CHAR_BIT && !defined(UNKNOWN)', true],
    ["'A' == 0101", true],
  ])('#if %s is %s', (condition, expected) => {
    expect(holds(condition)).toBe(expected);
  });

  test("limits.h has the target's values", () => {
    const sixteen = 'UINT_MAX == (0xFFFFU) && INT_MIN == -32768 && ULONG_MAX == (0xFFFFFFFFUL)';
    expect(holds(sixteen, { widths: { int: 16 } })).toBe(true);
    expect(holds(sixteen)).toBe(false);
  });
});

describe('includes', () => {
  const files = {
    'src/a.h': 'near',
    'lib/a.h': 'far',
    'lib/sub/b.h': '#include "../c.h"',
    'lib/c.h': '\nc',
  };
  const options = { files, includeDirectories: ['lib/'] };

  test('quotes look beside the file first, and angle brackets do not', () => {
    expect(expand('#include "a.h"\n#include <a.h>\n#define H "a.h"\n#include H', options)).toBe(
      'near far near',
    );
  });

  test('each token knows its file and line, and a macro is placed where it is used', () => {
    const { tokens } = run('#define M m\n#include "sub\\b.h"\n/*\n*/ x \\\n M', options);
    expect(tokens.map(({ text, place }) => `${text} ${place.file}:${place.line}`)).toEqual([
      'c lib/c.h:2',
      'x src/main.c:4',
      'm src/main.c:5',
    ]);
  });

  test('guards and #pragma once let a header be included twice', () => {
    const guarded = {
      'src/g.h': '#ifndef G\n#define G\ng\n#include "g.h"\n#endif',
      'src/o.h': '#pragma once\no',
    };
    const text = '#include "g.h"\n#include "o.h"\n';
    expect(expand(text + text, { files: guarded })).toBe('g o');
  });

  test("the user's header wins over a stand-in", () => {
    expect(expand('#include "rtwtypes.h"', { files: { 'src/rtwtypes.h': 'own' } })).toBe('own');
  });

  test('a missing header is a warning, unless it has a stand-in', () => {
    expect(
      run('#include <stddef.h>\n#include "rtw_solver.h"\n#include "board.h"').warnings,
    ).toEqual(['src/main.c:3: The header board.h was not found, and is taken to be empty.']);
  });
});

describe('errors', () => {
  const doubling = Array.from({ length: 30 }, (_, i) => `#define M${i + 1} M${i} M${i}`).join('\n');

  test.each([
    ['\n#error wrong  target', ':2: #error wrong target'],
    ['\n#if 1\n', ':2: This conditional has no #endif'],
    ['#endif', ':1: #endif has no #if'],
    ['#if 1\n#else\n#else\n#endif', ':3: #else comes after #else'],
    ['#if 1 +\n#endif', 'ends too early'],
    ['#if 1 / 0\n#endif', 'divides by zero'],
    ['#if 1 2\n#endif', 'cannot have "2"'],
    ['a\n/* b', ':2: This comment is never closed'],
    ['#define F(x) x\nF(1, 2)', ':2: The macro F takes 1 arguments, not 2'],
    ['#define F(x) x\nF(1', 'never closed'],
    ['#define P(a, b) a ## b\nP(+, x)', 'which is no token'],
    ['#include main.c', '#include needs'],
    ['#inclde "a.h"', '#inclde is not a directive'],
    ['#include "self.h"', 'nested more than 64 deep'],
    [`${doubling}\nM30`, 'more than 1000000 tokens'],
    [`#define F(x) x\n${'F('.repeat(300)}1${')'.repeat(300)}`, 'nested more than 200 deep'],
  ])('case %#', (text, message) => {
    const attempt = () => run(text, { files: { 'src/self.h': '#include "self.h"' } });
    expect(attempt).toThrow(
      expect.objectContaining({
        constructor: InputError,
        message: expect.stringContaining(message),
      }),
    );
  });
});
