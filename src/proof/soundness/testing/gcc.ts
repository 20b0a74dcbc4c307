/** Compiles programs together with a chart's reference C, and runs each beside it. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Counterexample } from '../../views';
import { MODEL, RANGES, dataOf, type Chart, type Datum } from './chart';
import harness from './harness.c?raw';
import { referenceC } from './reference-c';

const FLAGS = ['-w', '-fwrapv', '-ffp-contract=off', '-frounding-math'];

export function hasGcc(): boolean {
  return spawnSync('gcc', ['--version']).status === 0;
}

function inC(value: number | string): string {
  if (value === '-0') return '-0.0';
  return Number(value).toExponential().replace('NaN', 'NAN').replace('Infinity', 'INFINITY');
}

/** The ends of the type, and values at and beside each number in the programs. */
function boundaryValues({ type }: Datum, programs: string): (number | string)[] {
  const written = new Set(programs.match(/(?<![\w.])\d+(\.\d+)?/g)!.map(Number));
  const signed = [...written].flatMap((value) => [value, -value]);
  const near = signed.flatMap((value) => [value - 1, value, value + 1]);
  if (type === 'double') {
    const close = signed.flatMap((value) => [value * (1 + 2 ** -52), value * (1 - 2 ** -52)]);
    return [
      ...new Set([...near, ...close]),
      '-0',
      NaN,
      Infinity,
      -Infinity,
      1e308,
      5e-324,
      2 ** 53,
    ];
  }
  const [least, most] = RANGES[type];
  const inRange = (value: number) => Number.isInteger(value) && value >= least && value <= most;
  return [...new Set([least, least + 1, most - 1, most, ...near].filter(inRange))];
}

function inputTable(chart: Chart, programs: string): string {
  const rows = dataOf(chart, 'input').map((input) => {
    const values = boundaryValues(input, programs);
    const [least, most] = input.type === 'double' ? [-200, 200] : RANGES[input.type];
    const isWhole = Number(input.type !== 'double');
    return `{ ${least}, ${most}, ${isWhole}, ${values.length}, (double[]) { ${values.map(inC)} } }`;
  });
  return `Input inputs[] = { ${rows.join(',\n')} };`;
}

/** A step function over arrays of doubles, which hold every value of every port exactly. */
function adapter(chart: Chart, name: string, inputs: string, outputs: string): string {
  return `void ${name}_cycle(const double *in, double *out) {
    ${dataOf(chart, 'input')
      .map((port, i) => `${inputs}.${port.name} = in[${i}];`)
      .join(' ')}
    ${name}_step();
    ${dataOf(chart, 'output')
      .map((port, i) => `out[${i}] = ${outputs}.${port.name};`)
      .join(' ')}
  }`;
}

function unit(chart: Chart, code: string, name: string): string {
  const structs = ['DW', 'U', 'Y'].map((suffix) => `${name}_${suffix}`);
  const withGarbage = code.replace(/_T (guard\d+|tmp|previousEvent);/g, '_T $1 = garbage;');
  return `${withGarbage.replaceAll(MODEL, name)}
    ${adapter(chart, name, `${name}_U`, `${name}_Y`)}
    void ${name}_reset(void) {
      ${structs.map((struct) => `memset(&${struct}, 0, sizeof ${struct});`).join(' ')}
      ${name}_initialize();
    }`;
}

/** Programs are known by their index. One file holds all, since starting gcc costs most. */
export class Compiled {
  private readonly folder = mkdtempSync(join(tmpdir(), 'chartproof-'));
  private readonly binary = join(this.folder, 'all');

  constructor(
    private readonly chart: Chart,
    programs: readonly string[],
  ) {
    const source = [
      `#define INPUTS ${dataOf(chart, 'input').length}`,
      `#define OUTPUTS ${dataOf(chart, 'output').length}`,
      harness,
      referenceC(chart),
      adapter(chart, 'ref', 'ref', 'ref'),
      ...programs.map((code, i) => unit(chart, code, `P${i}`)),
      inputTable(chart, programs.join()),
      `Subject subjects[] = { ${programs.map((_, i) => `{ P${i}_reset, P${i}_cycle }`)} };`,
    ];
    const input = source.join('\n');
    execFileSync('gcc', [...FLAGS, '-x', 'c', '-', '-o', this.binary, '-lm'], { input });
  }

  /** Whether some random run shows a difference from the reference, or divides by zero. */
  differs(program: number): boolean {
    return this.ask('differs', program) ?? true;
  }

  /** Whether the run ends in the very difference that it reports. */
  confirms(program: number, { inputs, output, chartValue, codeValue }: Counterexample): boolean {
    const ports = dataOf(this.chart, 'input');
    const values = inputs.flatMap((step) => ports.map(({ name }) => step[name]));
    const port = dataOf(this.chart, 'output').findIndex(({ name }) => name === output);
    const claim = [inputs.length, ...values, port, chartValue, codeValue].join(' ');
    return [0, 1].some((garbage) => this.ask('confirms', program, `${garbage} ${claim}`));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true });
  }

  /** There is no answer if the program traps. */
  private ask(question: string, program: number, input?: string): boolean | undefined {
    const options = { input, encoding: 'utf8', cwd: this.folder } as const;
    const { signal, status, stdout } = spawnSync(this.binary, [question, `${program}`], options);
    if (signal === 'SIGFPE') return undefined;
    if (status !== 0) throw new Error(`The harness failed: ${signal ?? status}.`);
    return stdout === '1';
  }
}
