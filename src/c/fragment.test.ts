import { describe, expect, test } from 'vitest';
import { Unsupported } from '../circus/diagnostics';
import { around, modelOf, outputsOf } from './testing/run-c';

const DECLARATIONS = `int n, other, t[4], *anywhere; struct { int n, spare; } S; int *const fixed = &n;
  volatile int port; void drive(int); void fill(int *); int sense(void);`;
const COUNT = 'n += U.a; Y.y = n;';

const inputs = [[1], [2], [3]];

describe('code with no model is cut away where it cannot matter', () => {
  test.each([
    ['a call with no body', `drive(1); ${COUNT} drive(n);`],
    ['a register', `port = 1; while (!port) {} ${COUNT}`],
    ['a result that the outputs do not depend on', `other = sense(); ${COUNT} t[0] = other;`],
    ['the address of something else', `fill(&other); fill(t); ${COUNT}`],
    ['the address of another member', 'fill(&S.spare); S.n += U.a; Y.y = S.n;'],
    [
      'a buffer that is used again',
      'other = sense(); drive(other); other = U.a; n += other; Y.y = n;',
    ],
    ['a store to a fixed address', `*(volatile int *) 0x40 = n; ${COUNT}`],
    ['a copy that fits another member', 'memcpy(&S.spare, t, 2); S.n += U.a; Y.y = S.n;'],
    ['a jump back in a helper', `retry(); ${COUNT}`],
    ['a return in a helper', `other = helper(); ${COUNT}`],
  ])('%s', (_, body) => {
    const declarations = `${DECLARATIONS} int helper(void) { return sense(); }
      void retry(void) { again: if (sense()) goto again; }`;
    expect(outputsOf(around(body, declarations), inputs)).toEqual([1, 3, 6]);
  });

  test('the calls that are taken on trust are listed', () => {
    const { bodilessCalls, isCut } = modelOf(around(`drive(sense()); ${COUNT}`, DECLARATIONS));
    expect([isCut, bodilessCalls]).toEqual([true, ['drive', 'sense']]);
  });

  test('a write to the state from elsewhere in the step stays', () => {
    const body = `drive(0); ${COUNT} if (U.a == 2) n = 0;`;
    expect(outputsOf(around(body, DECLARATIONS), inputs)).toEqual([1, 3, 3]);
  });

  test('a failure on the values in hand stays', () => {
    const body = `drive(0); other = 6 / (U.a - 2); ${COUNT}`;
    expect(outputsOf(around(body, DECLARATIONS), inputs)[1]).not.toBe(3);
  });

  test('padding in a register layout is no syntax error', () => {
    const layout = 'typedef unsigned word; struct { word : 5; word on : 1; } flags = { 1 };';
    expect(outputsOf(around('Y.y = flags.on;', layout))).toEqual([1]);
  });
});

describe('and is refused where it can', () => {
  test.each([
    ['its result is used', `n = sense(); Y.y = n;`],
    ['its result is used a step later', `Y.y = other; other = sense();`],
    ['it decides a branch', `if (sense()) n = 0; ${COUNT}`],
    ['it decides a return', `if (sense()) return; ${COUNT}`],
    ['it decides a switch that returns', `switch (sense()) { case 1: return; } ${COUNT}`],
    ["it is inside the chart's branches", 'if (U.a) { n++; drive(1); } Y.y = n;'],
    ['it has the address of the state', `fill(&n); ${COUNT}`],
    ['it had that address before the state was set', 'fill(&n); n = U.a; drive(0); Y.y = n;'],
    ['it has the address of an output', `${COUNT} fill((int *) &Y);`],
    ['it has the address of an input', `fill(&U.a); ${COUNT}`],
    ['it has an array', 'fill(t); Y.y = t[1];'],
    ['it has a pointer to the state', `fill(fixed); ${COUNT}`],
    ['it has a local pointer to the state', `int *p = &n; fill(p); ${COUNT}`],
    ['it stores through such a pointer', `*fixed = sense(); ${COUNT}`],
    ['it moves a pointer', 'int *p = &other; p = anywhere; Y.y = *p;'],
    ['it calls a function that writes the state', `port = spoil(); ${COUNT}`],
    ['it is given such a function', `later(spoil); ${COUNT}`],
    ['it calls a function that has a static local', 'port = next(); Y.y = next();'],
    ['it stores through a pointer that other code may aim', `*anywhere = 0; ${COUNT}`],
    ['it is assembly that names the state', `__asm__("" : "=r"(n)); ${COUNT}`],
    ['its result comes from a function that jumps', 'Y.y = jumps();'],
    ['it calls through a pointer that other code may aim', `hook(); ${COUNT}`],
    ['it clears through a pointer that other code may aim', `memset(anywhere, 0, 4); ${COUNT}`],
    ['it clears a struct from a member on', 'memset(&S.n, 0, sizeof(S)); Y.y = S.spare++;'],
    ['it was given a function before the state was set', 'later(spoil); n = 1; drive(0); Y.y = n;'],
    ['it shares a declaration', 'int a = U.a, b = port; Y.y = a;'],
    ['it ends the program', `if (U.a) exit(1); ${COUNT}`],
    ['it jumps', `again: ${COUNT} if (U.b) goto again;`],
  ])('%s', (_, body) => {
    const declarations = `${DECLARATIONS} int spoil(void) { return n = 0; } void later(int (*)(void));
      int jumps(void) { int k = 0; again: if (++k < 3) goto again; return k; }
      int next(void) { static int k; return ++k; } void aim(void) { anywhere = &n; }
      int (*hook)(void) = 0; void set(void) { hook = spoil; }`;
    expect(() => modelOf(around(body, declarations))).toThrow(Unsupported);
  });
});

test('a source that needs a missing header to be parsed is left out, unless it is called', () => {
  const files = { 'board.c': '#include "board.h"\nint id __IN_FLASH__ = 1; void wake(void) {}' };
  expect(outputsOf(around(COUNT, 'int n;'), inputs, { files })).toEqual([1, 3, 6]);
  const calling = around(`wake(); ${COUNT}`, 'int n; void wake(void);');
  expect(() => modelOf(calling, { files })).toThrow('__IN_FLASH__ may be a macro');
});

test.each(['extern int start;', 'const volatile int start = 5;'])(
  'initialisation may not read a value that is not known: %s',
  (declaration) => {
    const text = around(COUNT, `int n; ${declaration}`);
    const reading = text.replace('init(void) {}', 'init(void) { n = start; }');
    expect(outputsOf(text, inputs)).toEqual([1, 3, 6]);
    expect(() => modelOf(reading)).toThrow(Unsupported);
  },
);
