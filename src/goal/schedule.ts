/** The claim pairs each call of the step with one wake-up of the chart. This checks that it may. */
import { Unsupported } from '../circus/diagnostics';
import type { Chart, Model, System } from '../stateflow/chart';
import type { Wiring } from '../stateflow/wiring';
import type { BoundPort } from './ports';

const INHERITED = /^(-1|inf|)$/i;

/** The first number of `[period, offset]` if there is no offset, or else the text as it stands. */
function periodOf(sampleTime: string): string {
  const period = /^\[\s*([^\s,]+)[\s,]+0\s*\]$/.exec(sampleTime)?.[1] ?? sampleTime;
  return Number.isFinite(Number(period)) && period !== '' ? String(Number(period)) : period;
}

function ratesIn({ blocks }: System): string[] {
  return blocks.flatMap(({ parameters, system }) => [
    ...['SampleTime', 'SystemSampleTime', 'tsamp'].flatMap((key) => parameters.get(key) ?? []),
    ...(system ? ratesIn(system) : []),
  ]);
}

function explicit(sampleTimes: readonly (string | undefined)[]): string[] {
  const periods = sampleTimes.map((time) => periodOf(time?.trim() ?? ''));
  return [...new Set(periods.filter((period) => !INHERITED.test(period)))];
}

export function checkSchedule(
  model: Model,
  chart: Chart,
  wiring: Wiring,
  ports: readonly BoundPort[],
  fixedStep: string | undefined,
): void {
  const problems = wiring.conditions.map(
    (condition) => `${condition} Only a chart that runs once in every step has a model.`,
  );
  const own = explicit([
    wiring.sampleTime,
    ...ports.map(({ block }) => block.parameters.get('SampleTime')),
  ]);
  // An automatic step is the model's one rate, if it has only one.
  const others = model.charts.map(({ root }) => root.properties.get('sampleTime'));
  const base =
    fixedStep === 'auto'
      ? explicit([...own, ...others, ...ratesIn(model.system)])
      : explicit([fixedStep]);
  const isBaseRate = (period: string): boolean => !period.includes('[') && base.join() === period;
  if (!own.every(isBaseRate)) {
    problems.push(
      `The chart or its ports have the sample time ${own.join(' and ')}, which is not known to be ` +
        "the model's fixed step. Only a chart that runs at the base rate has a model.",
    );
  }
  const { place } = chart.root;
  if (problems.length > 0) throw new Unsupported(problems.map((message) => ({ place, message })));
}
