/** The commands that need the engine. */
import { loadCParser } from '../../wasm/c-parser-node';
import { startZ3 } from '../../wasm/z3-node';
import { printDocument } from '../circus/document';
import type { Problem } from '../goal/problem';
import { stateProblem } from '../goal/state-problem';
import { lawViews } from '../proof/law-library';
import { Session, type Work } from '../proof/session';
import { Solver } from '../solver/solver';
import { chartModel } from '../stateflow/to-circus';
import { inspectModel } from '../stateflow/inspect';
import { readModel, selectChart } from '../stateflow/read-model';
import { readInput, readInputs, writeOutput, type SourceOptions } from './files';
import { success, verdictOutcome, type Outcome } from './outcome';

/** In milliseconds. A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export interface ProofOptions extends SourceOptions {
  readonly timeout?: number;
  readonly script?: string;
  readonly writeBinding?: string;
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
async function finishes(work: Work, solver: Solver, timeout = Infinity): Promise<boolean> {
  const timeLeft = (): number => timeout * 1000 - performance.now();
  for (const pause of work) {
    if (pause) {
      const timer =
        timeLeft() < LONGEST_TIMER ? setTimeout(() => solver.cancel(), timeLeft()) : undefined;
      await pause;
      clearTimeout(timer);
    }
    if (timeLeft() <= 0) return false;
  }
  return true;
}

async function verdictAfter(
  problem: Problem,
  start: (session: Session) => Work,
  options: ProofOptions,
): Promise<Outcome> {
  const { timeout, script } = options;
  const solver = new Solver(startZ3);
  const session = new Session(problem, solver);
  let inTime: boolean;
  try {
    inTime =
      (await finishes(start(session), solver, timeout)) &&
      (await finishes(session.conclude(), solver, timeout));
  } finally {
    solver.close();
  }
  if (script !== undefined) writeOutput(script, session.script());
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
  const problem = await problemOf(modelPath, sources, options);
  if (options.writeBinding !== undefined) writeOutput(options.writeBinding, problem.binding);
  return verdictAfter(problem, (session) => session.run('end'), options);
}

export async function check(
  proofPath: string,
  modelPath: string,
  sources: readonly string[],
  options: ProofOptions,
): Promise<Outcome> {
  const proof = readInput(proofPath);
  const problem = await problemOf(modelPath, sources, options);
  const script = new TextDecoder().decode(proof.bytes);
  return verdictAfter(problem, (session) => session.replay(script, proof.name), options);
}

export async function model(
  modelPath: string,
  sources: readonly string[],
  options: ModelOptions,
): Promise<Outcome> {
  const problem = sources.length > 0 ? await problemOf(modelPath, sources, options) : undefined;
  const processes = problem
    ? [problem.chart.process, problem.implementation]
    : [
        chartModel(selectChart(readModel(readInput(modelPath)), options.chart), {
          withEventPorts: true,
        }).process,
      ];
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
