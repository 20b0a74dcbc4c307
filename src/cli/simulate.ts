/** The command `simulate`. */
import { Unsupported } from '../circus/diagnostics';
import { Simulation } from '../proof/simulation';
import { readInputCsv } from '../proof/simulation-csv';
import { innermost, valueText } from '../proof/simulation-views';
import type { InputTable, SimulationSettings, Trace } from '../proof/simulation-views';
import { EXIT_CODES } from '../proof/views';
import type { Chart, Model } from '../stateflow/chart';
import { onOneLine, readModel, selectChart } from '../stateflow/read-model';
import { readInput } from './files';
import { columns, section, success, type Outcome } from './outcome';

export interface SimulateOptions extends Omit<SimulationSettings, 'target'> {
  readonly chart?: string;
  readonly inputs?: string;
  readonly steps?: number;
}

const DEFAULT_STEPS = 10;

/** To simulate a model is to run all its charts, so with several the request is valid. */
function chartToRun(model: Model, name: string | undefined): Chart {
  if (name !== undefined || model.charts.length < 2) return selectChart(model, name);
  const names = model.charts.map((chart) => `"${onOneLine(chart.name)}"`).join(', ');
  const message = `several charts are not simulated together; choose one of ${names} with --chart`;
  throw new Unsupported([{ place: { file: model.file }, message }]);
}

function readTable(path: string): InputTable {
  const { name, bytes } = readInput(path);
  return readInputCsv(new TextDecoder().decode(bytes), name);
}

function traceText(
  { steps, stop, assumptions, warnings }: Trace,
  printed: readonly string[],
): string {
  const [first] = steps;
  const names = [...Object.keys(first?.inputs ?? {}), ...Object.keys(first?.outputs ?? {})];
  const rows = steps.map(({ inputs, outputs, active }, i) => {
    const values = [...Object.values(inputs), ...Object.values(outputs)].map(valueText);
    return [String(i + 1), ...values, innermost(active).join(', ')];
  });
  return [
    ...columns([['step', ...names, 'active'], ...rows]),
    ...section('Printed', printed),
    ...section('Assumptions', assumptions),
    ...section('Warnings', warnings),
    ...(stop ? ['', stop.message] : []),
  ].join('\n');
}

function outcomeOf(trace: Trace): Outcome {
  const { stop, assumptions, warnings } = trace;
  const printed = [...trace.steps, ...(stop ? [stop] : [])].flatMap((step) => step.printed);
  const steps = trace.steps.map(({ outputs, active }) => ({ outputs, active }));
  const text = traceText(trace, printed);
  const result = { steps, printed, assumptions, warnings };
  if (!stop) return success(result, text);
  const verdict = stop.kind === 'fault' ? 'error' : 'stuck';
  const json = { verdict, message: stop.message, step: stop.step, ...result };
  return { exitCode: EXIT_CODES[verdict], json, text };
}

export function simulate(modelPath: string, options: SimulateOptions): Outcome {
  const model = readModel(readInput(modelPath));
  const table = options.inputs === undefined ? undefined : readTable(options.inputs);
  const simulation = new Simulation(chartToRun(model, options.chart), options);
  return outcomeOf(simulation.run(table, options.steps ?? table?.rows.length ?? DEFAULT_STEPS));
}
