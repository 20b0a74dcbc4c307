import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OWN_NAMES, PRELUDE, Random, TYPE_NAMES, randomProgram } from './testing/random-program';
import { runC } from './testing/run-c';

const PROGRAMS = Number(process.env.C_PROGRAMS ?? 30);
const STEPS = 12;
const FLOATS = [0, -0, 1, -1.5, 2.5, 0.1, 127.9, -128.9, 1e10, -3e38, 1e-40, NaN, Infinity];

function randomInput(random, type) {
  if (type === 'f64') return random.pick(FLOATS);
  if (type === 'f32') return Math.fround(random.pick(FLOATS));
  const bits = Number(type.slice(1));
  const wide = (BigInt(random.below(2 ** 32)) << 32n) + BigInt(random.below(2 ** 32));
  const half = 1n << BigInt(bits - 1);
  const value = random.pick([0n, 1n, 2n, 3n, -2n, half, half - 1n, wide, wide]);
  return type.startsWith('i') ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

/** Integers as 64 bits, and floats as the bits of a double. */
function bitsOf(value) {
  if (typeof value === 'bigint') return BigInt.asUintN(64, value).toString(16);
  if (Number.isNaN(value)) return 'nan';
  return new BigUint64Array(new Float64Array([value]).buffer)[0].toString(16);
}

function inC(value) {
  if (typeof value === 'bigint') return `0x${bitsOf(value)}ULL`;
  return Number.isNaN(value) ? 'NAN' : `from_bits(0x${bitsOf(value)}ULL)`;
}

const DRIVER = `
#include <stdio.h>
static double from_bits(u64 bits) { double d; memcpy(&d, &bits, 8); return d; }
static void show_float(double d) {
  u64 bits;
  memcpy(&bits, &d, 8);
  if (d != d) printf("nan "); else printf("%llx ", bits);
}
static void show(Ports *y) {
  ${TYPE_NAMES.map((t) => (t[0] === 'f' ? `show_float(y->${t});` : `printf("%llx ", (u64) y->${t});`)).join('\n')}
  printf("\\n");
}`;

/** One file holds every program, since starting gcc costs more than compiling. */
function runUnderGcc(cases) {
  const units = cases.map(({ text, inputs }, n) => {
    const steps = inputs.map((step) => {
      const values = TYPE_NAMES.map((type) => inC(step[type]));
      return `U = (Ports) { ${values.join(', ')} }; step(); show(&Y);`;
    });
    return [
      ...OWN_NAMES.map((name) => `#undef ${name}\n#define ${name} ${name}_${n}`),
      text,
      `static void run_${n}(void) { init(); ${steps.join('\n')} }`,
    ].join('\n');
  });
  const main = `int main(void) { ${cases.map((_, n) => `run_${n}();`).join(' ')} return 0; }`;
  const folder = mkdtempSync(join(tmpdir(), 'chartproof-'));
  try {
    const [source, binary] = [join(folder, 'all.c'), join(folder, 'all')];
    writeFileSync(source, [PRELUDE, DRIVER, ...units, main].join('\n'));
    const flags = ['-w', '-fwrapv', '-ffp-contract=off', '-frounding-math'];
    execFileSync('gcc', [...flags, source, '-o', binary, '-lm']);
    return execFileSync(binary, { encoding: 'utf8', maxBuffer: 2 ** 28 }).split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test('the model of a random program gives the outputs that gcc gives', ({ skip }) => {
  skip(spawnSync('gcc', ['--version']).status !== 0, 'gcc is not installed');
  const random = new Random(2011);
  const cases = Array.from({ length: PROGRAMS }, () => {
    const text = randomProgram(random);
    const inputs = Array.from({ length: STEPS }, () =>
      Object.fromEntries(TYPE_NAMES.map((type) => [type, randomInput(random, type)])),
    );
    return { text, inputs };
  });
  const lines = runUnderGcc(cases);
  cases.forEach(({ text, inputs }, n) => {
    const modelled = runC(PRELUDE + text, inputs).map((step) =>
      typeof step === 'string' ? step : TYPE_NAMES.map((type) => `${bitsOf(step[type])} `).join(''),
    );
    expect(modelled, text).toEqual(lines.slice(n * STEPS, (n + 1) * STEPS));

    const column = n % TYPE_NAMES.length;
    const only = TYPE_NAMES[column];
    const cut = runC(PRELUDE + text, inputs, { only }).map((step) => bitsOf(step[only]));
    expect(cut, text).toEqual(modelled.map((line) => line.split(' ')[column]));
  });
});
