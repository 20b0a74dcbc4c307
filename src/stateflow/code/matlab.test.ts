import { describe, expect, test } from 'vitest';
import { matlab, printedBy } from '../testing/function-chart';
import { refusalsOf } from '../testing/run-chart';

/** The inputs are `a = 7` and `b = -2`, so that nothing is worked out before the run. */
const run = (code: string) => printedBy(code, { a: 7, b: -2 });

describe('an expression', () => {
  test.each([
    ['[a -b]', '7 2'],
    ['[a - b, a -b]', '9 7 2'],
    ["[a; b]'", '7 -2'],
    ["([1 2\n3 4] * [a; b])'", '3 13'],
    ['[a b] .* [2 3] + 1', '15 -5'],
    ['[uint8(1) a / 2 b]', '1 4 0'],
    ['5:-2:0', '5 3 1'],
    ['sum([a b; 1 2])', '8 0'],
    ["sum([a b; 1 2], 2)'", '5 3'],
    ['[prod([a b]) mean([a b]) dot([a b], [1 2])]', '-14 2.5000 3'],
    ['[max([b NaN a 1]) min([NaN a b])]', '7 -2'],
    ['max([a b], 0)', '7 0'],
    ['[any([0 NaN] * a) all([a b]) isequal([a b], [7 -2])]', '0 1 1'],
    ['[size(zeros(2, 3)) numel(eye(2)) length([1; 2; 3]) isempty([])]', '2 3 4 3 1'],
    ['[mod(a, b) mod(-a, 3) mod(a, 0) rem(a, b) rem(-a, 3)]', '-1 2 7 1 -1'],
    ['[mod(int8(-a), 3) mod(int8(a), int8(b)) rem(int8(-a), 3)]', '2 -1 -1'],
    ['mod(a / 10, 0.1)', '0'],
    ['[fix(a / b) floor(a / b) ceil(a / b) round(a / b) sign(b)]', '-3 -4 -3 -4 -1'],
    ["[idivide(int8(a), int8(b)) idivide(int8(a), int8(b), 'floor')]", '-3 -4'],
    ['[bitand(a, 12) bitor(a, 8) bitxor(a, 2) bitget(a, 3) bitset(a, 2, 0)]', '4 15 5 1 5'],
    ['[bitshift(uint8(a), 6) bitshift(uint8(a), b) bitcmp(uint8(a))]', '192 1 248'],
    ["[typecast(int8(b), 'uint8') cast(a * 50, 'like', 0x01) intmax('uint8')]", '254 255 255'],
    ['[isnan(a) isinf(a / 0) isfinite(b) xor(a, b)]', '0 1 1 0'],
    ['uint8(a * 3) ^ 2', '255'],
    ["hex2dec('1F') + 10 ^ -1", '31.1000'],
    ['bitand(b, 1)', 'fault: a bit operation on a number that has no bits'],
    ['bitget(uint8(1), a + 2)', 'fault: bit position out of range'],
  ])('%s is %s', (code, shown) => {
    expect(run(`disp(${code})`)).toBe(shown);
  });
});

describe('a statement', () => {
  test.each([
    ['m = [1 2 3; 4 5 6]; disp([m(2, 1) m(3) m(end) m(-b, a - 4) m(1, :)])', '4 2 6 6 1 2 3'],
    ['v = 1:4; v(2:end) = v(1:end - 1); v(a - 6) = 9; disp(v)', '9 1 2 3'],
    ["m = zeros(2); m(:, -b) = [a b]; disp(m(:)')", '0 0 7 -2'],
    ['v = 1:4; disp(v(a))', 'fault: index out of range'],
    ['v = 1:4; v(a / 2) = 0; disp(v)', 'fault: index out of range'],
    ['v = 1:4; disp(a < 5 && v(a) > 0)', '0'],
    ['for i = 1:3, disp(i); end; disp(i)', '1 2 3 3'],
    ['for i = a:-3:b, disp(i); end', '7 4 1 -2'],
    ['n = a; for i = 5:n, n = 0; i = i * 2; disp(i); end', '10 12 14'],
    ['for i = uint8(254):uint8(a * 99), disp(i + 1); end', '255 255'],
    ['for x = [a b], disp(x); end', '7 -2'],
    ['for i = 1:a, if i == 2, continue; end; if i > 3, break; end; disp(i); end', '1 3'],
    ['for i = 1:2, for j = 1:a, if j > i, break; end; disp(10 * i + j); end; end', '11 21 22'],
    ['for i = 1:3, if i == -b, break; end; disp(i); end; disp(i)', '1 2'],
    ['k = a; while k > 1, k = floor(k / 2); disp(k); end', '3 1'],
    ['switch a\ncase 1, disp(1)\ncase {6 7}, disp(2)\ncase 7, disp(3)\nend', '2'],
    ['switch b\ncase 1\ndisp(1)\notherwise\ndisp(0)\nend', '0'],
    ['if [a b] > 0, disp(1); else, disp(0); end', '0'],
    ['k = a; k = int8(k); k = k / 2; disp(k)', '4'],
    ['s.p = a; s.q.r = b; u = s; s.p = 0; disp([u.p u.q.r s.p])', '7 -2 0'],
    ["fprintf('%d,', [a b])", '7,-2,'],
    ["fprintf(1, '%5.1f|%-3d|%03d|%g|%.0f', a, b, b, a / 1e6, 2.5)", '  7.0|-2 |-02|7e-06|2'],
  ])('%j prints %s', (code, shown) => {
    expect(run(code)).toBe(shown);
  });
});

test.each([
  ['v = [1 2] + [1 2 3]', /1×2 and a 1×3/],
  ['v = [1 2]; k = v(v > a)', /logical indexing/],
  ['v = 1:a', /not a whole constant/],
  ['k = 1; if a, k = [1 2]; end', /changes its type or size/],
  ['k = a(2)', /size is not known/],
  ['k = [1 2] / [3 4]', /operation on matrices/],
  ['k = zeros(100)', /more than 4096/],
  ['break', /"break"/],
  ['try, k = 1; end', /"try"/],
])('%j is unsupported', (code, message) => {
  expect(refusalsOf(matlab(code, { inputs: { a: 'double' } }))).toEqual([
    expect.stringMatching(message),
  ]);
});
