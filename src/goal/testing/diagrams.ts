/** Builds problems from a small chart, any diagram around it, and C that the test writes. */
import { loadCParser } from '../../../wasm/c-parser-node';
import type { Value } from '../../circus/values';
import { runCycles } from '../../semantics/run';
import { ChartBuilder, type ChartSpec } from '../../stateflow/testing/chart-builder';
import type { Inputs, Problem } from '../problem';
import { stateProblem } from '../state-problem';

const parser = await loadCParser();

export function block(type: string, name: string, parameters = {}, inner = ''): string {
  const rows = Object.entries({ BlockType: type, Name: name, ...parameters }).map(
    ([key, value]) => `${key} ${JSON.stringify(value)}\n`,
  );
  return `Block {\n${rows.join('')}${inner && `System {\n${inner}}\n`}}\n`;
}

/** Each is `from:port>to:port` or `from>to [signal]`. A port is 1 if it is not given. */
export function wires(...all: string[]): string {
  const lines = all.map((text) => {
    const [, from, out = 1, to, port = 1, name] =
      /^(\w+)(?::(\w+))?>(\w+)(?::(\w+))?(?: \[(\w+)\])?$/.exec(text)!;
    const label = name ? `Name "${name}"\n` : '';
    return `Line {\n${label}SrcBlock "${from}"\nSrcPort ${out}\nDstBlock "${to}"\nDstPort ${port}\n}\n`;
  });
  return lines.join('');
}

export const CHART = block('SubSystem', 'Chart', { SFBlockType: 'Chart' });

/** From its second step on, the chart adds its input to its output. */
export function adder(spec: ChartSpec = {}, action = 'y = y + u;'): ChartBuilder {
  const ports = { inputs: { u: 'double' }, outputs: { y: 'double' } };
  const properties = { chartFileNumber: 1, ...spec.properties };
  return new ChartBuilder('M', { ...ports, ...spec, properties })
    .state('A', { du: action })
    .transition(null, 'A');
}

/** The adder's code, given what stands for its input, its output and its work struct. */
export function adderCode(u: string, y: string, work = 'M_DW.'): string {
  return `if (${work}is_active_c1_M == 0U) { ${work}is_active_c1_M = 1U; } else { ${y} += ${u}; }`;
}

export const WORK = 'typedef struct { uint8_T is_active_c1_M; real_T z; } DW_M_T;';

/** A program with the structs `M_U`, `M_Y`, `M_B` and `M_DW`. */
export function program(step: string, more = '', inputs = 'real_T in;', outputs = 'real_T out;') {
  return `${WORK} DW_M_T M_DW; struct { ${inputs} } M_U; struct { ${outputs} } M_Y;
struct { real_T y; } M_B;
${more}
void M_initialize(void) {}
void M_step(void) {
${step}
}`;
}

export function problemOf(
  diagram: string,
  code: string,
  { chart = adder(), ...options }: Omit<Partial<Inputs>, 'chart'> & { chart?: ChartBuilder } = {},
): Problem {
  const text = chart
    .text()
    .replace(
      /^ {2}System \{[^]*?^ {2}\}/m,
      () => `System {\nName "M"\n${diagram}}\nFixedStep "0.1"`,
    );
  const model = { name: 'M.mdl', bytes: Buffer.from(text) };
  const sources = [{ name: 'M.c', bytes: Buffer.from(`#include "rtwtypes.h"\n${code}`) }];
  return stateProblem({ model, sources, readFile: () => undefined, ...options }, parser);
}

export function bindings({ ports }: Problem): Record<string, string> {
  return Object.fromEntries(ports.map(({ chartName, variable }) => [chartName, variable.name]));
}

/** The outputs of the chart's process and of the C's. A step gives each input its value, in order. */
export function outputs(problem: Problem, steps: Value[][]): { chart: Value[]; code: Value[] } {
  const inputs = problem.ports.filter(({ direction }) => direction === 'input');
  const supplied = steps.map(
    (values) => new Map(inputs.map(({ channel }, i) => [channel.name, values[i]!])),
  );
  const [chart, code] = [problem.chart.process, problem.implementation].map((process) =>
    runCycles(process, supplied, problem.chart.endCycle).flatMap(({ outputs: sent, ending }) =>
      ending ? [ending.kind] : [...sent.values()],
    ),
  );
  return { chart: chart!, code: code! };
}

export const PORTS = block('Inport', 'in') + block('Outport', 'out');
export const DIRECT = PORTS + CHART + wires('in>Chart', 'Chart>out');
export const STEP = adderCode('M_U.in', 'M_Y.out');
export const STEPS = [[1], [2], [3]];
export const SUMS = { chart: [0, 2, 5], code: [0, 2, 5] };

export const within = (control = '') => ({
  inner: block('SubSystem', 'Sub', {}, DIRECT + control),
  chart: adder({ properties: { name: 'Sub/Chart' } }),
});
