/** The commands that need the engine. */
import { loadCParser } from '../../wasm/c-parser-node';
import { printDocument } from '../circus/document';
import type { Problem } from '../goal/problem';
import { stateProblem } from '../goal/state-problem';
import { lawViews } from '../proof/law-library';
import { Session } from '../proof/session';
import { chartModel } from '../stateflow/to-circus';
import { inspectModel } from '../stateflow/inspect';
import { readModel, selectChart } from '../stateflow/read-model';
import { readInput, readInputs, writeOutput, type SourceOptions } from './files';
import { success, verdictOutcome, type Outcome } from './outcome';

export interface ProofOptions extends SourceOptions {
  readonly timeout?: number;
  readonly script?: string;
}

export interface ModelOptions extends SourceOptions {
  readonly latex?: boolean;
}

async function problemOf(
  modelPath: string,
  sources: readonly string[],
  options: SourceOptions,
): Promise<Problem> {
  const inputs = readInputs(modelPath, sources, options);
  return stateProblem(inputs, await loadCParser());
}

/** Whether the work ended in time. Time counts from the start of the process. */
function finishes(work: Iterator<void>, timeout = Infinity): boolean {
  while (!work.next().done) {
    if (performance.now() > timeout * 1000) {
      work.return?.();
      return false;
    }
  }
  return true;
}

function verdictAfter(work: Iterator<void>, session: Session, { timeout }: ProofOptions): Outcome {
  const inTime = finishes(work, timeout) && finishes(session.conclude(), timeout);
  const report = session.report();
  if (inTime || report.verdict !== 'stuck') return verdictOutcome(report);
  return verdictOutcome({
    ...report,
    message: `Out of time after ${timeout} s. ${report.message}`,
  });
}

export async function verify(
  modelPath: string,
  sources: readonly string[],
  options: ProofOptions,
): Promise<Outcome> {
  const session = new Session(await problemOf(modelPath, sources, options));
  const outcome = verdictAfter(session.run('end'), session, options);
  if (options.script !== undefined) writeOutput(options.script, session.script());
  return outcome;
}

export async function check(
  proofPath: string,
  modelPath: string,
  sources: readonly string[],
  options: ProofOptions,
): Promise<Outcome> {
  const proof = readInput(proofPath);
  const session = new Session(await problemOf(modelPath, sources, options));
  const script = new TextDecoder().decode(proof.bytes);
  return verdictAfter(session.replay(script, proof.name), session, options);
}

export async function model(
  modelPath: string,
  sources: readonly string[],
  options: ModelOptions,
): Promise<Outcome> {
  const problem = sources.length > 0 ? await problemOf(modelPath, sources, options) : undefined;
  const processes = problem
    ? [problem.chart.process, problem.implementation]
    : [chartModel(selectChart(readModel(readInput(modelPath)), options.chart)).process];
  const circus = printDocument(processes, { latex: options.latex });
  return success({ circus }, circus);
}

export function inspect(modelPath: string, chart: string | undefined): Outcome {
  const read = readModel(readInput(modelPath));
  const charts = inspectModel(
    chart === undefined ? read : { ...read, charts: [selectChart(read, chart)] },
  );
  const lines = charts.flatMap(({ name, states, junctions, transitions, unsupported }) => [
    `${name}: states ${states}, junctions ${junctions}, transitions ${transitions}`,
    ...unsupported.map((finding) => `  unsupported: ${finding}`),
  ]);
  return success({ charts }, lines.join('\n') || 'The model has no Stateflow chart.');
}

export function laws(): Outcome {
  const views = lawViews();
  const entries = views.map(({ name, text, provisos, sentence, source }) =>
    [
      source ? `${name} (${source})` : name,
      sentence,
      ...text.split('\n').map((line) => `  ${line}`),
      ...provisos.map((proviso) => `provided ${proviso}`),
    ].join('\n  '),
  );
  return success({ laws: views }, entries.join('\n\n'));
}
