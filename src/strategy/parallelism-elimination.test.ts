/** Phases 2 and 3 alone, with no C: the action that is left must behave as the original model does. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { definitionsOf } from '../circus/definition';
import { Unsupported } from '../circus/diagnostics';
import { subterms } from '../circus/term';
import { defaultValue } from '../circus/values';
import { runCycles } from '../semantics/run';
import { readModel } from '../stateflow/read-model';
import { ChartBuilder } from '../stateflow/testing/chart-builder';
import { chartModel } from '../stateflow/to-circus';
import { Derivation, initialState } from './derivation';
import { normalise } from './normalisation';
import { eliminateParallelism } from './parallelism-elimination';
import { stepsOf } from './tactic';

function eliminate(model) {
  const proof = new Derivation(initialState(model.process));
  const steps = [normalise, eliminateParallelism].flatMap((phase) => [
    ...stepsOf(phase(proof, model)),
  ]);
  const nodes = [proof.term, ...definitionsOf(proof.term).map(({ body }) => body)].flatMap(
    subterms,
  );
  expect(nodes.filter(({ op }) => op === 'parallel' || op === 'hide')).toEqual([]);
  expect(proof.state.calculation.theorem.hypotheses).toEqual([]);
  const inductions = steps.filter((step) => step?.rule.kind === 'induction').length;
  return { process: proof.term, inductions };
}

/** Inputs that vary from step to step, so that guards go both ways. */
function traceOf(process, model, steps) {
  const nodes = definitionsOf(model.process).flatMap(({ body }) => subterms(body));
  const reads = nodes.filter(({ op, args }) => op === 'input' && /^in?_/.test(args[0].name));
  const vary = (type, n) =>
    ({ bool: n % 2 === 1, float: n, machine: BigInt(n) })[type.kind] ?? defaultValue(type);
  const cycles = Array.from(
    { length: steps },
    (_, step) =>
      new Map(
        reads.map(({ args: [channel, x] }, i) => [channel, vary(x.type, (step * (i + 1) + i) % 5)]),
      ),
  );
  return runCycles(process, cycles, model.endCycle, { limit: 200_000 }).map(
    ({ events, ending }) => ({
      events: events.map(({ channel, values }) => [channel.name, values]),
      ending: ending?.kind,
    }),
  );
}

function expectSameTrace(chart, steps) {
  const model = chartModel(chart, { forSimulation: true });
  const { process, inductions } = eliminate(model);
  const trace = traceOf(process, model, steps);
  expect(trace).toEqual(traceOf(model.process, model, steps));
  return { trace, inductions };
}

const DATA = {
  inputs: { u: 'uint8' },
  outputs: { y: 'uint8' },
  locals: { i: 'uint8', k: 'uint8' },
};
const outputsOf = (trace) => trace.map(({ events }) => Number(events[0][1][0]));

describe('a call that meets itself becomes a recursive action', () => {
  const loop = () =>
    new ChartBuilder('Loop', DATA)
      .junction('test')
      .junction('body')
      .junction('end')
      .transition(null, 'test', '{i = 0; y = 0;}')
      .transition('test', 'body', '[i < u]{i = i + 1; k = 0;}')
      .transition('test', 'end');

  it('a junction loop', () => {
    const chart = loop().transition('body', 'test', '{y = y + i;}').chart();
    const { trace, inductions } = expectSameTrace(chart, 5);
    expect(outputsOf(trace)).toEqual([0, 1, 3, 6, 10]);
    expect(inductions).toBe(1);
  });

  it('a loop inside a loop', () => {
    const chart = loop()
      .transition('body', 'body', '[k < i]{k = k + 1; y = y + 2;}')
      .transition('body', 'test')
      .chart();
    const { trace, inductions } = expectSameTrace(chart, 5);
    expect(outputsOf(trace)).toEqual([0, 2, 6, 12, 20]);
    expect(inductions).toBe(2);
  });

  it('a broadcast that sends itself again', () => {
    const chart = new ChartBuilder('Echo', { ...DATA, events: ['E'] })
      .state('A')
      .state('B', { en: 'y = y + 100;', ex: 'y = 0; i = 0;' })
      .transition(null, 'A')
      .transition('A', 'B', '[i < u]{i = i + 1; y = y + 1; send(E); y = y + 10;}')
      .transition('B', 'A')
      .chart();
    const { trace, inductions } = expectSameTrace(chart, 5);
    expect(outputsOf(trace)).toEqual([0, 111, 0, 113, 0]);
    expect(inductions).toBeGreaterThan(0);
  });

  it('refuses a loop that collects transition actions for ever', () => {
    const model = chartModel(loop().transition('body', 'test', '/{y = y + i;}').chart());
    expect(() => eliminate(model)).toThrow(Unsupported);
  });
});

describe('each request that only some charts make', () => {
  const port = (scope, name, trigger) => ({ name, scope: `${scope}_EVENT`, trigger });
  const timed = { updateMethod: 'DISCRETE', sampleTime: '0.5' };
  const regions = (label, watcher = '', properties = {}) =>
    new ChartBuilder('M', { ...DATA, events: ['E'], parallel: true, properties })
      .state('W', { label: `W\n${watcher}` })
      .state('R')
      .state('A', { parent: 'R', en: 'y = y + u + 1;' })
      .state('B', { parent: 'R', en: 'y = y * 2 + 1;' })
      .transition(null, 'A')
      .transition('A', 'B', label)
      .transition('B', 'A', 'tick[u > 2]');

  it.each(
    Object.entries({
      'mixed triggers': regions('after(2, E) || after(3, tick)', 'on tick: send(E, R);'),
      'input events': regions('after(2, G)')
        .object('event', port('INPUT', 'G', 'RISING_EDGE_EVENT'))
        .object('event', port('INPUT', 'H', 'EITHER_EDGE_EVENT')),
      'output events': regions('{send(O);}').object(
        'event',
        port('OUTPUT', 'O', 'EITHER_EDGE_EVENT'),
      ),
      'implicit events': regions('change(i)', 'on tick: i++;\non enter(B), on exit(B): y++;'),
      'execute at initialisation': regions('after(1, sec)[hasChanged(u)]', '', {
        ...{ executeAtInitialization: 1, initializeOutput: 1, ...timed },
      }),
      'entering a parallel state again': regions('[u > 0]').transition('W', 'W', '[u == 4]'),
    }),
  )('%s', (_, builder) => {
    const { trace } = expectSameTrace(builder.chart(), 16);
    expect(new Set(outputsOf(trace)).size).toBeGreaterThan(2);
  });
});

// CHART_CORPUS names a folder of other people's models, listed with their traces in charts.tsv.
const corpus = process.env.CHART_CORPUS;
const [header = [], ...table] = (
  corpus ? readFileSync(`${corpus}/charts.tsv`, 'utf8').trim().split('\n') : []
).map((line) => line.split('\t'));
const traced = table
  .map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])))
  .filter(
    ({ steps, charts, features }) => steps && charts === '1' && !features.includes('message'),
  );

it.each(traced)('leaves the trace of $id as it is', ({ file, steps }) => {
  const [chart] = readModel({ name: file, bytes: readFileSync(`${corpus}/${file}`) }).charts;
  expect(expectSameTrace(chart, Number(steps)).trace).toHaveLength(Number(steps));
});
