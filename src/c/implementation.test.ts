import { describe, expect, test } from 'vitest';
import { definitionsOf } from '../circus/definition';
import { InputError, Unsupported } from '../circus/diagnostics';
import { printTerm } from '../circus/print';
import { subterms } from '../circus/term';
import { around, modelOf, outputsOf, programOf } from './testing/run-c';

function stepOf(text) {
  return definitionsOf(modelOf(text).process).find(({ name }) => name === 'step').body;
}

const count = (term, op) => subterms(term).filter((part) => part.op === op).length;

function failureOf(text, options) {
  try {
    modelOf(text, options);
  } catch (error) {
    return error;
  }
}

describe('the shape of the model', () => {
  test('a named constant keeps its name, and a narrow field is compared in its own type', () => {
    const declarations = '#define IN_A ((unsigned char) 1U)\nunsigned char s;';
    const step = stepOf(around('if (s == IN_A) s = 2 + 1; else if (s < 300) s = 0;', declarations));
    const tests = subterms(step)
      .filter(({ op }) => op === 'alternation')
      .map(({ args }) => printTerm(args[0]));
    expect(tests).toEqual(['int32(s) < 300i32', 's = IN_A']);
  });

  test('break and return need no flag when only one path goes on', () => {
    const body = `switch (U.a) { case 1: if (U.b) break; Y.y = 1; case 2: Y.y++; return; default: Y.y = 3; }`;
    expect(count(stepOf(around(body)), 'block')).toBe(0);
  });

  test('early returns do not multiply the code after them', () => {
    const body = Array.from(
      { length: 40 },
      (_, i) => `if (U.a > ${i}) { Y.y++; if (U.b == ${i}) return; }`,
    );
    const text = around(body.join('\n'));
    expect(printTerm(stepOf(text), { width: 1e6 }).length).toBeLessThan(40_000);
    expect(
      outputsOf(text, [
        [30, 9],
        [30, 99],
      ]),
    ).toEqual([10, 40]);
  });

  test('no check is made where constants rule it out', () => {
    const body = 'Y.y = U.a / 3 + (U.a << 2) + t[1] + big[(unsigned char) U.a] + (int) 2.5;';
    expect(count(stepOf(around(body, 'int t[2], big[256];')), 'chaos')).toBe(0);
  });

  test('guards and assignments are traced to their lines', () => {
    const { origins } = modelOf(around('\nif (U.a > 1)\nY.y = 2;'));
    expect([...origins].map(([term, { line }]) => [printTerm(term), line])).toEqual([
      ['U.a > 1i32', 4],
      ['Y_y(2i64)', 5],
    ]);
  });

  test('macros and enumerators that name whole numbers are listed, used or not', () => {
    const { constants } = programOf(
      '#define A ((short) 2)\n#define B 1.5\n#define C (\nenum { D = 4, E };',
    );
    expect(
      Object.fromEntries([...constants].map(([name, { args }]) => [name, args[0].value])),
    ).toEqual({ A: 2n, D: 4n, E: 5n });
  });

  test('long chains fit the stack', () => {
    const numbers = (length) => Array.from({ length }, (_, i) => i);
    const cases = numbers(1000).map((i) => `case ${i}: Y.y = ${i + 1}; break;`);
    const tests = numbers(500).map((i) => `if (U.b == ${i}) Y.y += ${i}; else`);
    const text = around(`switch (U.a) { ${cases.join('\n')} } ${tests.join('\n')};`);
    expect(outputsOf(text, [[999, 499]])).toEqual([1499]);
  });
});

describe('objects and calls', () => {
  const runs = (body, declarations, inputs, options) =>
    outputsOf(around(body, declarations), inputs, options);

  test("a callee sees the global, not its caller's local of the same name", () => {
    expect(
      runs(
        'int x = 1, n = 2; f(); Y.y += x * n;',
        'int x = 10, n = 20; void f(void) { Y.y = x + n; }',
      ),
    ).toEqual([32]);
  });

  test('recursion gives each activation its own locals', () => {
    const fib = 'int fib(int n) { int k = n--; return k < 2 ? k : fib(n) + fib(n - 1); }';
    expect(runs('Y.y = fib(U.a);', fib, [[10]])).toEqual([55]);
  });

  test('pointer parameters follow the objects passed, aliased or not', () => {
    const declarations = `typedef struct { int n; int v[2]; } S; S s, t;
      void bump(S *p, const S *q, int v[]) { p->n++; (*p).n += q->n; v[1] = p->n; }`;
    expect(
      runs('bump(&s, &t, t.v); bump(&s, &s, &s.v[0]); Y.y = 10 * t.v[1] + s.v[1];', declarations),
    ).toEqual([14]);
  });

  test('the real-time model can be cleared through its pointer', () => {
    const declarations = `#include <string.h>
      typedef struct tag RT; struct tag { const char *volatile errorStatus; int ticks; };
      static RT m_ = { NULL, 7 }; RT *m = &m_;`;
    const body =
      'Y.y = m->ticks; (void) memset((void *) m, 0, sizeof(RT)); (m)->errorStatus = (NULL);';
    expect(runs(body, declarations, [[], []])).toEqual([7, 0]);
  });

  test('structs and arrays are initialised, copied and cleared whole', () => {
    const declarations =
      'typedef struct { int n; short v[3]; } S; S s = { .v = { 1, 2 } }, t = { 0 };';
    const body = `S u = s; short w[3] = { [2] = 5 }; t = u; memcpy(s.v, w, sizeof w);
      memset(&w[0], 0, 3U * sizeof(short)); Y.y = 100 * t.v[1] + 10 * s.v[2] + w[2];`;
    expect(runs(body, declarations)).toEqual([250]);
  });

  test('a static local is one object, whatever the function is passed', () => {
    const declarations =
      'enum { K = 5 }; int p, q; void f(int *r) { static int n = K; enum { K = 9 }; *r = n++; }';
    expect(runs('f(&p); f(&q); Y.y = 10 * p + q;', declarations, [[], []])).toEqual([56, 78]);
  });

  test('units share their external names and keep their static ones', () => {
    const files = {
      'other.c': 'static int own = 2; int shared = 30; int get(void) { return own; }',
    };
    const declarations = 'static int own = 100; extern int shared; int get(void);';
    expect(runs('Y.y = own + shared + get();', declarations, [[]], { files })).toEqual([132]);
  });

  test('what is not reached needs no model', () => {
    const declarations = `#include "board.h"
      int spare __attribute__((unused)); __attribute__((interrupt)) void tick(void) {}
      volatile int flag; union { int i; float f; } both; pin_t pin = { 1 }; int (*hook)(void);
      void driver(void) { pin_write(&pin, (level_t) flag); goto end; end: ; }`;
    expect(runs('Y.y = 1;', declarations)).toEqual([1]);
  });
});

describe('reached code with no model is refused by name and place', () => {
  const declarations = `int g, t[2], grid[2][2], *p; volatile int flag; extern int elsewhere; char c;
    union { int i; } both; void hook(int *); int touch(void) { return g++; }
    void deep(int *q) { int n = 1; if (*q) deep(&n); } int odd(long long); struct { int *to; } box = { &g };`;
  const files = { 'other.c': 'int odd(int n) { return n; }' };

  test.each([
    ['hook(&g);', 'hook is called, but no source given has its body'],
    ['Y.y = sin(1.0);', 'sin is called'],
    ['Y.y = flag;', 'flag is volatile'],
    ['Y.y = elsewhere;', 'no source given defines it'],
    ['Y.y = both.i;', 'both is a union'],
    ['Y.y = c;', 'plain char'],
    ['Y.y = grid[1][1];', 'array of arrays'],
    ['Y.y = *p;', 'What p points at is not known'],
    ['p = 0;', 'p is a pointer'],
    ['box.to = 0; Y.y = *box.to;', 'What box.to points at is not known'],
    ['int *q = &g; q++;', 'The pointer q is changed'],
    ['Y.y = *(short *) &g;', 'Treating g as int16'],
    ['int *q = &t[U.a];', 'constant index'],
    ['again: g++; if (U.a) goto again;', 'goto'],
    ['switch (g) { case 0: if (U.a) { case 1: g = 2; } }', 'case statement'],
    ['__asm__("nop");', 'asm'],
    ['int n __attribute__((cleanup(hook)));', 'no model'],
    ['memset(t, 1, sizeof t);', 'only for 0'],
    ['memset(t, 0, 3);', 'whole object'],
    ['Y.y = g + touch();', 'order'],
    ['Y.y = touch() - touch();', 'order'],
    ['t[g] = touch();', 'order'],
    ['g += touch();', 'order'],
    ['Y.y = g++ + g;', 'order'],
    ['g = g++;', 'assigned twice'],
    ['g * touch();', 'no model'],
    ['deep(&g);', 'address of a local'],
    ['odd(1);', 'differs from its definition'],
  ])('%s', (body, message) => {
    // Inside a branch that changes an output, nothing is cut away.
    const error = failureOf(around(`if (U.b) { Y.y = 1; ${body} }`, declarations), { files });
    expect(error).toBeInstanceOf(Unsupported);
    expect(error.message).toContain(message);
    expect(error.message).toMatch(/^main\.c:\d+: /);
  });

  test('all findings come at once', () => {
    const { findings } = failureOf(around('\nif (one())\ntwo();\nelse Y.y = three();'));
    expect(findings.map(({ place }) => place.line)).toEqual([4, 5, 6]);
  });

  test('a name from a missing header names the header', () => {
    const error = failureOf(around('Y.y = PIN;', '#include "board.h"'));
    expect(error).toBeInstanceOf(Unsupported);
    expect(error.message).toMatch(/PIN is not declared.*board\.h/);
  });

  test('code that runs before main is not passed over', () => {
    const error = failureOf(
      around('', 'int g; __attribute__((constructor)) void early(void) { g = 1; }'),
    );
    expect(error).toBeInstanceOf(Unsupported);
  });
});

describe('broken code is an error with its line', () => {
  const declarations =
    'int g; const int k = 1, loop = loop; void f(int n) { g = n; } void h(void) {}';

  test.each([
    ['g = 1\ng = 2;', 'Syntax error'],
    ['f(g)\nh();', 'Syntax error'],
    ['g = (1 + ;', 'Syntax error'],
    ['g = 1 @ 2;', '"@"'],
    ['else g = 1;', 'Syntax error'],
    ['struct { int n, n; } s;', 'one name'],
    ['g = 08;', 'not a number'],
    ['g = nobody;', 'nobody is not declared'],
    ['U.c = 1;', 'no member c'],
    ['k = 2;', 'k is const'],
    ['f(1, 2);', 'takes 1 arguments'],
    ['g = 1.0 % 2;', 'needs whole numbers'],
    ['break;', 'outside any loop'],
    ['switch (g) { case 1: case 2 - 1: ; }', 'already'],
  ])('%j', (body, message) => {
    const error = failureOf(around(`\n${body}`, declarations));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
    expect(error.place).toEqual({ file: 'main.c', line: 4 });
  });

  test('in a header, or in a function that is never called', () => {
    const files = { 'bad.h': '\nvoid unused(void) { int n = ; }' };
    expect(failureOf(around('', '#include "bad.h"'), { files }).place).toEqual({
      file: 'bad.h',
      line: 2,
    });
  });

  test('a constant that depends on itself', () => {
    expect(failureOf(around('g = loop;', declarations)).message).toContain('depends on itself');
  });

  test('two definitions of one function', () => {
    const error = failureOf(around('h();', declarations), {
      files: { 'other.c': 'void h(void) {}' },
    });
    expect(error.message).toBe('other.c:1: h is already defined, at main.c:1.');
  });

  test('nesting past the limit', () => {
    const error = failureOf(around(`Y.y = ${'('.repeat(5000)}1${')'.repeat(5000)};`));
    expect(error.message).toContain('nested more than');
  });
});
