/** Runs the Circus model of a chart, as `simulate` does. */
import { Unsupported } from '../../circus/diagnostics';
import type { Value } from '../../circus/values';
import { runCycles, type Cycle } from '../../semantics/run';
import type { Chart } from '../chart';
import type { DataLayout } from '../chart-model';
import { PRINT, printedLine } from '../code/printing';
import { chartModel, type ChartOptions } from '../to-circus';
import type { ChartBuilder } from './chart-builder';

export type Row = Readonly<Record<string, number>>;

function valueFor({ isBoolean, variable }: DataLayout, value = 0): Value {
  if (isBoolean) return value !== 0;
  return variable.type.kind === 'float' ? value : BigInt(value);
}

function describeEnding({ ending }: Cycle): string[] {
  if (!ending) return [];
  return [ending.kind === 'fault' ? `fault: ${ending.reason}` : ending.kind];
}

/** An input that a row leaves out is 0. */
function run(chart: Chart, rows: readonly Row[], options: ChartOptions): Cycle[] {
  const { process, data, endCycle } = chartModel(chart, options);
  const inputs = data.filter(({ scope }) => scope === 'input');
  const cycles = rows.map(
    (row) => new Map(inputs.map((d) => [d.channel?.name ?? '', valueFor(d, row[d.name])])),
  );
  return runCycles(process, cycles, endCycle, { limit: 50_000 });
}

/** For each step, its outputs in port order, or why the run ended. */
export function outputsOf(
  chart: Chart,
  rows: readonly Row[],
  options: ChartOptions = {},
): (number | string)[][] {
  return run(chart, rows, options).map((cycle) => [
    ...[...cycle.outputs.values()].map(Number),
    ...describeEnding(cycle),
  ]);
}

/** For each step, the lines that it prints and then why the run ended, joined by spaces. */
export function traceOf(
  builder: ChartBuilder,
  steps: number | readonly Row[],
  options: ChartOptions = {},
): string[] {
  const rows = typeof steps === 'number' ? Array.from({ length: steps }, () => ({})) : steps;
  return run(builder.chart(), rows, { forSimulation: true, ...options }).map((cycle) => {
    const printed = cycle.events.filter(({ channel }) => channel === PRINT);
    return [...printed.map(({ values }) => printedLine(values)), ...describeEnding(cycle)].join(
      ' ',
    );
  });
}

/** Each unsupported construct, as `element: what`. */
export function refusalsOf(builder: ChartBuilder, options: ChartOptions = {}): string[] {
  try {
    chartModel(builder.chart(), options);
    return [];
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return error.findings.map(({ place, message }) => `${place.element ?? ''}: ${message}`);
  }
}

export function warningsOf(builder: ChartBuilder): string {
  return chartModel(builder.chart(), { forSimulation: true }).warnings.join('\n');
}
