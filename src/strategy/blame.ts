/** Points at where the chart and the C are in the last step of a run on which they differ. */
import { call, sequence } from '../circus/build';
import { definitionsOf } from '../circus/definition';
import type { Place } from '../circus/diagnostics';
import { evaluate } from '../circus/evaluate';
import { arg, channelOf, fieldsOf, type Term } from '../circus/term';
import type { Value } from '../circus/values';
import { runCycle, startRun, type CycleInputs } from '../semantics/run';
import { lastSayIn, placeAt } from './code-lines';
import type { Context } from './context';
import { chartProcessOf } from './shapes';

export interface Blame {
  /** The last transition that the chart took or, if it took none, the last state that it ran. */
  readonly chart: Place | undefined;
  readonly code: Place | undefined;
}

function lastLabel(
  { problem: { chart } }: Context,
  cycles: readonly CycleInputs[],
): Place | undefined {
  const last = new Map<string, Value | undefined>();
  const run = startRun(chart.process, { onHidden: (channel, [id]) => last.set(channel.name, id) });
  for (const inputs of cycles) {
    last.clear();
    runCycle(run, inputs, chart.endCycle);
  }
  const tookPath = last.has('executeentryaction') && last.has('executeconditionaction');
  const channel = tookPath ? 'executeconditionaction' : 'executeduringaction';
  const label = definitionsOf(chartProcessOf(chart)).find(({ body }) => {
    if (body.op !== 'prefix' || channelOf(arg(body, 0)).name !== channel) return false;
    return fieldsOf(arg(body, 0))[0]?.args[1]?.value === last.get(channel);
  });
  return label && chart.origins.get(call(label));
}

function lastLine(
  { problem, code }: Context,
  cycles: readonly CycleInputs[],
  output: Term,
): Place | undefined {
  const run = startRun(problem.implementation);
  for (const inputs of cycles.slice(0, -1)) runCycle(run, inputs, problem.chart.endCycle);
  if (cycles.length === 1) run.next();
  const read = new Map<Term, Value>();
  for (const part of code.round) {
    const [event, store] = part.args;
    if (event?.op !== 'input' || store?.op !== 'assign') continue;
    const channel = arg(event, 0);
    const value = (cycles.at(-1)?.get(channel) ?? cycles.at(-1)?.get(channel.name)) as Value;
    read.set(
      arg(store, 0),
      evaluate(arg(store, 1), () => value),
    );
  }
  const computation = sequence(code.computation);
  const path = lastSayIn(computation, output, (name) => read.get(name) ?? run.read(name));
  return path && placeAt(computation, path, code.origins);
}

export function blame(context: Context, cycles: readonly CycleInputs[], channel: Term): Blame {
  const { problem, retrieve } = context;
  const port = problem.ports.find((binding) => binding.channel === channel);
  // A copy to the port at the end of the step says less than the last write of what is copied.
  const data = problem.chart.data.find((layout) => layout.channel === channel);
  const holder = data && retrieve.representations.get(data.variable)?.holder;
  const output = holder && !retrieve.auxiliaries.includes(holder) ? holder : port?.variable;
  return { chart: lastLabel(context, cycles), code: output && lastLine(context, cycles, output) };
}
