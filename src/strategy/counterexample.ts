/** Searches for inputs, from the initial state, on which the chart and the C give different outputs. */
import type { Term } from '../circus/term';
import type { Type } from '../circus/types';
import { defaultValue, sameValue, type Scalar } from '../circus/values';
import type { Problem } from '../goal/problem';
import { runCycle, startRun, type CycleInputs } from '../semantics/run';
import { InputSamples, type Step } from './input-samples';

/** `NaN`, `Infinity`, `-Infinity`, `-0` and whole numbers that no double holds are strings. */
type JsonNumber = number | string;

export interface Found {
  /** One entry a step, by the chart's names for its inputs. A boolean is 0 or 1. */
  readonly inputs: readonly Readonly<Record<string, JsonNumber>>[];
  /** The first output that differs, in the last step. */
  readonly output: string;
  readonly chartValue: JsonNumber;
  readonly codeValue: JsonNumber;
  /** The same run, as the models take it. */
  readonly cycles: readonly CycleInputs[];
}

interface Port {
  readonly name: string;
  readonly channel: Term;
}

interface Difference {
  /** Up to the first step whose outputs differ. */
  readonly steps: readonly Step[];
  readonly output: string;
  readonly chartValue: Scalar;
  readonly codeValue: Scalar;
}

type Search<T> = Generator<void, T>;

/** Budgets count steps of the semantics and not time, so the answer is the same on any machine. */
const SEARCH_BUDGET = 4_000_000;
const SHRINK_BUDGET = 500_000;
const WORK_BETWEEN_YIELDS = 20_000;
const STEPS_BETWEEN_EVENTS = 500_000;

/** The lengths of the runs to try, round and round. In the longest, inputs seldom change. */
const SLOW_LENGTH = 400;
const LENGTHS = [4, 8, 8, 16, 16, 16, 32, 32, 32, 64, 64, 16, 8, 128, SLOW_LENGTH];
/** The last part of the budget goes to one run, for faults that take thousands of steps to show. */
const SHARE_OF_SHORT_RUNS = 0.5;
const LONGEST_RUN = 20_000;

/** Yields now and then, so that the caller can cancel. */
export function* findCounterexample(
  problem: Problem,
  budget = SEARCH_BUDGET,
): Generator<void, Found | undefined> {
  const models = new Models(problem);
  const types = models.inputs.map(carriedType);
  const samples = new InputSamples(types, [problem.chart.process, problem.implementation]);
  // With no inputs there is only one run.
  const forShortRuns = types.length > 0 ? budget * SHARE_OF_SHORT_RUNS : 0;
  let difference: Difference | undefined;
  for (let round = 0; !difference && models.work < forShortRuns; round++) {
    const length = LENGTHS[round % LENGTHS.length] as number;
    difference = yield* models.compare(samples.sequence(length, length === SLOW_LENGTH), budget);
  }
  difference ??= yield* models.compare(samples.sequence(LONGEST_RUN, false), budget);
  if (!difference) return undefined;
  const shrunk = yield* shrink(difference, models);
  const replayed = yield* new Models(problem).compare(shrunk.steps, Infinity);
  return replayed && report(replayed, models.inputs);
}

function carriedType({ channel: { type } }: Port): Type {
  return (type.kind === 'event' && type.fields[0]) || type;
}

/** The two original models, run side by side. */
class Models {
  work = 0;
  readonly inputs: readonly Port[];
  private readonly outputs: readonly Port[];
  private lastYield = 0;

  constructor(private readonly problem: Problem) {
    const ports = (wanted: string): Port[] =>
      problem.ports.flatMap(({ chartName: name, direction, channel }) =>
        direction === wanted ? [{ name, channel }] : [],
      );
    this.inputs = ports('input');
    this.outputs = ports('output');
  }

  /** A cycle that either side does not complete shows nothing, and ends the run. */
  *compare(steps: readonly Step[], budget: number): Search<Difference | undefined> {
    const { chart, implementation } = this.problem;
    const options = { limit: STEPS_BETWEEN_EVENTS };
    const runs = [startRun(chart.process, options), startRun(implementation, options)] as const;
    const before = this.work;
    for (const [index, step] of steps.entries()) {
      const inputs = new Map(this.inputs.map(({ channel }, i) => [channel, step[i] as Scalar]));
      const expected = runCycle(runs[0], inputs, chart.endCycle);
      const actual = runCycle(runs[1], inputs, chart.endCycle);
      this.work = before + runs[0].steps + runs[1].steps;
      if (this.work - this.lastYield >= WORK_BETWEEN_YIELDS) {
        this.lastYield = this.work;
        yield;
      }
      if (expected.ending || actual.ending) return undefined;
      for (const { name, channel } of this.outputs) {
        const chartValue = expected.outputs.get(channel.name) as Scalar | undefined;
        const codeValue = actual.outputs.get(channel.name) as Scalar | undefined;
        if (chartValue === undefined || codeValue === undefined) continue;
        if (sameValue(chartValue, codeValue)) continue;
        return { steps: steps.slice(0, index + 1), output: name, chartValue, codeValue };
      }
      if (this.work >= budget) return undefined;
    }
    return undefined;
  }
}

/** Drops steps, large stretches first, and then makes the values that do not matter zero. */
function* shrink(found: Difference, models: Models): Search<Difference> {
  const budget = models.work + SHRINK_BUDGET;
  let best = found;
  function* improves(steps: readonly Step[]): Search<boolean> {
    const smaller = models.work < budget ? yield* models.compare(steps, budget) : undefined;
    best = smaller ?? best;
    return smaller !== undefined;
  }

  for (let before = Infinity; best.steps.length < before;) {
    before = best.steps.length;
    for (let size = 2 ** Math.floor(Math.log2(before)); size >= 1; size /= 2) {
      for (let at = 0; at + size <= best.steps.length && models.work < budget;) {
        if (!(yield* improves(best.steps.toSpliced(at, size)))) at += size;
      }
    }
  }
  for (const [port, input] of models.inputs.entries()) {
    const zero = defaultValue(carriedType(input)) as Scalar;
    if (yield* improves(best.steps.map((step) => step.with(port, zero)))) continue;
    for (let at = 0; at < best.steps.length && models.work < budget; at++) {
      const step = best.steps[at] as Step;
      if (!Object.is(step[port], zero)) yield* improves(best.steps.with(at, step.with(port, zero)));
    }
  }
  return best;
}

function toJson(value: Scalar): JsonNumber {
  if (Object.is(value, -0)) return '-0';
  const number = Number(value);
  const isExact =
    typeof value === 'bigint' ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isExact ? number : String(value);
}

function report(
  { steps, output, chartValue, codeValue }: Difference,
  ports: readonly Port[],
): Found {
  const inputs = steps.map((step) =>
    Object.fromEntries(ports.map(({ name }, i) => [name, toJson(step[i] as Scalar)])),
  );
  const cycles = steps.map(
    (step) => new Map(ports.map(({ channel }, i) => [channel, step[i] as Scalar])),
  );
  return { inputs, output, chartValue: toJson(chartValue), codeValue: toJson(codeValue), cycles };
}
