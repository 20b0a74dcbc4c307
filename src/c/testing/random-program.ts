/** Writes seeded random C programs that end, and whose operands can be evaluated in any order. */

export const TYPES = {
  i8: 'signed char',
  u8: 'unsigned char',
  i16: 'short',
  u16: 'unsigned short',
  i32: 'int',
  u32: 'unsigned',
  i64: 'long long',
  u64: 'unsigned long long',
  f32: 'float',
  f64: 'double',
};

export type TypeName = keyof typeof TYPES;

export const TYPE_NAMES = Object.keys(TYPES) as TypeName[];
const WHOLE_TYPES = TYPE_NAMES.filter((name) => !name.startsWith('f'));

const WHOLE_LITERALS = `0 1 2 3 7 100 127 128 255 256 32767 65535 2147483647 3000000000 0U 1U 200U
  4294967295U 0x80 0x80000000 0xFFFFFFFFFFFFFFFF 017 5LL 9ULL 'a' '\\n' RED BLUE LIMIT`.split(
  /\s+/,
);
const FLOAT_LITERALS = '0.0 1.0 0.5 0.1 2.5e3 1e-3 0.1F 3.F 16777216.0F 1e30'.split(' ');
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

export class Random {
  constructor(private seed: number) {}

  below(count: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** Calls one of the choices. */
  oneOf(...choices: (() => string)[]): string {
    return this.pick(choices)();
  }

  repeat(most: number, make: (i: number) => string): string {
    return Array.from({ length: 1 + this.below(most) }, (_, i) => make(i)).join(' ');
  }
}

interface Where {
  readonly locals: readonly string[];
  /** How many of the functions f0, f1, … may be called. */
  readonly callable: number;
  readonly inLoop?: boolean;
  readonly inSwitch?: boolean;
}

class Writer {
  private count = 0;

  constructor(private readonly random: Random) {}

  wholeTarget(at: Where): string {
    const { random } = this;
    return random.oneOf(
      () => `Y.${random.pick(WHOLE_TYPES)}`,
      () => `Y.${random.pick(WHOLE_TYPES)}`,
      () => random.pick(['S.bits.two', 'S.bits.five', 'S.flag', 'S.colour', 'plain']),
      () => `S.cells[${random.pick(['0', '3', 'U.u8 & 3', 'U.u16 % 4'])}]`,
      () => random.pick(['plain', ...at.locals]),
    );
  }

  /** Parentheses are often left out, so that precedence is tested too. */
  whole(at: Where, depth: number): string {
    const { random } = this;
    const part = () => this.whole(at, depth - 1);
    const loose = (text: string) => (random.below(2) ? `(${text})` : text);
    if (depth <= 0) {
      return random.oneOf(
        () => random.pick(WHOLE_LITERALS),
        () => `U.${random.pick(WHOLE_TYPES)}`,
        () => this.wholeTarget(at),
        () => `(${this.wholeTarget(at)})`,
      );
    }
    return random.oneOf(
      () => loose(`${part()} ${random.pick(['+', '-', '*', '&', '|', '^'])} ${part()}`),
      () => loose(`${part()} ${random.pick(['+', '-', '*', '&&', '||'])} ${part()}`),
      () => loose(`${part()} ${random.pick(COMPARISONS)} ${this.whole(at, 0)}`),
      () => `(${this.float(at, depth - 1)} ${random.pick(COMPARISONS)} ${this.float(at, 0)})`,
      () => `((${part()}) ${random.pick(['<<', '>>'])} ((${part()}) & 31))`,
      () => `(U.i8 ? (${part()}) ${random.pick(['/', '%'])} U.i8 : ${part()})`,
      () => `${random.pick(['-', '~', '!', '+'])} ${part()}`,
      () => `(${random.pick([...WHOLE_TYPES, '_Bool'])}) ${part()}`,
      () => loose(`${part()} ? ${part()} : ${part()}`),
      () => `(U.f64 > -129.0 && U.f64 < 128.0 ? (i8) U.f64 : table[(${part()}) & 3])`,
      () => `TWICE(${part()})`,
      () => this.whole(at, 0),
    );
  }

  float(at: Where, depth: number): string {
    const { random } = this;
    const part = () => this.float(at, depth - 1);
    if (depth <= 0)
      return random.pick(['U.f32', 'U.f64', 'Y.f32', 'Y.f64', random.pick(FLOAT_LITERALS)]);
    return random.oneOf(
      () => `(${part()} ${random.pick(['+', '-', '*', '/'])} ${part()})`,
      () => `(${part()} ${random.pick(['+', '*'])} (${this.whole(at, depth - 1)}))`,
      () => `(${random.pick(['f32', 'f64'])}) (${this.whole(at, depth - 1)})`,
      () => `(f32) - ${part()}`,
      () => `${random.pick(['fabs', 'floor', 'ceilf', 'round', 'sqrtf'])}(${part()})`,
      () => `fmod(${part()}, ${part()})`,
    );
  }

  /** A test that may have side effects, in operands whose order C fixes. */
  test(at: Where): string {
    const { random } = this;
    const plain = () => `(${this.whole(at, 2)}) & 1`;
    const effect = () =>
      random.oneOf(
        () => `${this.wholeTarget(at)}++ & 1`,
        () => `-- ${this.wholeTarget(at)} & 1`,
        () => `(${this.wholeTarget(at)} = ${this.whole(at, 1)}) > 3`,
        () => (at.callable ? `${this.call(at)} & 1` : plain()),
      );
    return random.oneOf(
      plain,
      () => this.whole(at, 2),
      () => this.float(at, 1),
      () => `${plain()} ${random.pick(['&&', '||'])} ${effect()}`,
      () => `${effect()} ${random.pick(['&&', '||', ','])} ${effect()}`,
      () => `${plain()} ? ${effect()} : ${effect()}`,
    );
  }

  call(at: Where): string {
    const target = this.random.pick([
      '&Y.i32',
      '&plain',
      ...at.locals.slice(0, 1).map((l) => `&${l}`),
    ]);
    return `f${this.random.below(at.callable)}(${this.whole(at, 1)}, ${target})`;
  }

  block(at: Where, depth: number): string {
    const { random } = this;
    const name = random.pick(['v', 'w']);
    const declares = random.below(3) === 0;
    const inner = declares ? { ...at, locals: [...at.locals, name] } : at;
    const declaration = declares
      ? `${random.pick(WHOLE_TYPES)} ${name} = U.i32 + ${this.count++};`
      : '';
    return `{ ${declaration} ${random.repeat(3, () => this.statement(inner, depth))} }\n`;
  }

  statement(at: Where, depth: number): string {
    const { random } = this;
    const jumps = [
      `return ${this.whole(at, 1)};`,
      ...(at.inLoop ? ['continue;', 'break;'] : []),
      ...(at.inSwitch ? ['break;'] : []),
    ];
    const simple = [
      () =>
        `${this.wholeTarget(at)} ${random.pick(['=', '+=', '-=', '*=', '^=', '|='])} ${this.whole(at, 3)};`,
      () => `${random.pick(['Y.f32', 'Y.f64'])} ${random.pick(['=', '+='])} ${this.float(at, 2)};`,
      () => `Y.u64 = Y.u64 * 31 + ${this.count++};`,
      () => `if (${this.test(at)}) ${random.pick(jumps)}`,
      () => (at.callable ? `Y.i64 = ${this.call(at)};` : `${this.wholeTarget(at)}--;`),
    ];
    if (depth <= 0) return random.oneOf(...simple);
    const block = (where = at) => this.block(where, depth - 1);
    const [i, inLoop] = [`i${this.count++}_`, { ...at, inLoop: true }];
    return random.oneOf(
      () => random.oneOf(...simple),
      () => `if (${this.test(at)}) ${block()}`,
      () => `if (${this.test(at)}) ${block()} else ${block()}`,
      () => this.switchOn(at, depth),
      () =>
        random.oneOf(
          () => `for (int ${i} = 0; ${i} < 3; ${i}++) ${block(inLoop)}`,
          () => `{ int ${i} = 3; while (${i}--) ${block(inLoop)} }`,
          () => `{ int ${i} = 0; do ${block(inLoop)} while (++${i} < 3); }`,
          () => `{ int ${i} = 0; for (;;) { if (${i}++ > 1) break; ${block(inLoop)} } }`,
        ),
    );
  }

  switchOn(at: Where, depth: number): string {
    const { random } = this;
    const labels = ['case 0', 'case RED', 'case 2U', 'case 3', 'default'];
    const inner = { ...at, inSwitch: true };
    const arms = random.repeat(5, () => {
      const [label] = labels.splice(random.below(labels.length), 1);
      const body = random.below(4) ? this.statement(inner, depth - 1) : '';
      return `${label}: ${body} ${random.below(2) ? 'break;' : ''}\n`;
    });
    return `switch ((${this.whole(at, 1)}) & 3) { ${arms} ; }`;
  }
}

export const PRELUDE = `
#include <math.h>
#include <string.h>
#define LIMIT ((u8) 40 + 2)
#define TWICE(x) ((x) + (x))
${TYPE_NAMES.map((name) => `typedef ${TYPES[name]} ${name};`).join('\n')}
typedef struct { ${TYPE_NAMES.map((name) => `${name} ${name};`).join(' ')} } Ports;
enum Colour { BLACK = -1, RED = 1, BLUE };
typedef struct {
  struct { unsigned two : 2, five : 5; } bits;
  _Bool flag;
  enum Colour colour;
  i16 cells[4];
} State;
static const i16 table[] = { -5, 300, [3] = 7 };
`;

/** The names at file level that a program defines, besides those of the prelude. */
export const OWN_NAMES = ['U', 'Y', 'S', 'plain', 'f0', 'f1', 'f2', 'init', 'step'];

export function randomProgram(random: Random): string {
  const writer = new Writer(random);
  const functions = [0, 1, 2].map((callable) => {
    const at = { locals: ['n', 'p', '(*q)'], callable };
    return `static ${random.pick(WHOLE_TYPES)} f${callable}(${random.pick(WHOLE_TYPES)} p, int *q) {
      static u8 calls = 250; int n = calls++;
      ${writer.block(at, 2)} ${writer.block(at, 1)} return ${writer.whole(at, 2)}; }`;
  });
  const clear = random.pick([
    '',
    'memset(&S, 0, sizeof(State));',
    'memset(S.cells, 0, 4 * sizeof(i16));',
  ]);
  return `Ports U, Y; State S = { { 1, 30 }, 5, BLUE, { 1, 2 } }; int plain = 3;
    ${functions.join('\n')}
    void init(void) { ${clear} }
    void step(void) { f2(U.i64, &plain); Y.i16 += S.cells[0] + S.cells[3] + S.bits.five; }`;
}
