import { describe, expect, test } from 'vitest';
import { printTerm } from '../circus/print';
import { ChartBuilder } from './testing/chart-builder';
import { outputsOf, refusalsOf, traceOf, warningsOf } from './testing/run-chart';
import { TalkingChart, say } from './testing/talking-chart';
import { chartModel } from './to-circus';

const idle = (steps) => Array.from({ length: steps }, () => ({}));

/** `y` is 0 in A and 1 in B. */
function waiting(label, spec = {}) {
  return new ChartBuilder('Timer', { outputs: { y: 'double' }, ...spec })
    .state('A')
    .state('B', { en: 'y = 1;' })
    .transition(null, 'A')
    .transition('A', 'B', label);
}

/** How many steps after the entry of A the transition is taken. */
function delay(builder, options = {}, rows = idle(40)) {
  return outputsOf(builder.chart(), rows, options).findIndex(([y]) => y === 1);
}

function during(label, steps, options = {}, language = 'MATLAB') {
  const builder = new ChartBuilder('Timer', { outputs: { y: 'double' }, language })
    .state('A', { label: `A\n${label}` })
    .transition(null, 'A');
  return outputsOf(builder.chart(), idle(steps), options).flat();
}

describe('ticks', () => {
  test.each([
    ['after(3, tick)', 3],
    ['[after(3, tick)]', 3],
    ['after(0, tick)', 1],
    ['at(2, wakeup)', 2],
    ['before(2, tick)', 1],
    ['before(1, tick)', -1],
    ['every(4, tick)', 4],
    ['every(0, tick)', -1],
    ['[temporalCount(tick) > 4]', 5],
    ['after(5, tick) || at(2, tick)', 2],
    ['after(5, tick) || tick', 1],
  ])('%s is taken after %i steps', (label, steps) => {
    expect(delay(waiting(label))).toBe(steps);
  });

  test('"on" actions run when their count is reached', () => {
    const label = 'on every(2, tick): y = y + 1;\non at(3, tick): y = y + 10;';
    expect(during(label, 6)).toEqual([0, 0, 1, 11, 12, 12]);
  });

  test('a threshold is read at each test', () => {
    for (const type of ['double', 'uint8']) {
      const builder = waiting('after(n, tick)', { inputs: { n: type } });
      expect(delay(builder, {}, [{ n: 1 }, { n: 9 }, { n: 9 }, { n: 3 }])).toBe(3);
    }
  });

  test('the fraction of a variable count is dropped', () => {
    const builder = waiting('after(n, tick)', { inputs: { n: 'double' } });
    expect(delay(builder, {}, Array(5).fill({ n: 2.5 }))).toBe(2);
  });

  test('an outer self loop zeroes the count, and an inner one does not', () => {
    const looping = (inner) =>
      new TalkingChart().first('A').transition('A', 'A', `after(2, tick){${say('!')}}`, { inner });
    expect(traceOf(looping(false), 5)).toEqual(['+A', '=A', '! -A +A', '=A', '! -A +A']);
    expect(traceOf(looping(true), 4)).toEqual(['+A', '=A', '=A !', '=A !']);
  });

  test('a segment after a junction counts from the source of its path', () => {
    const builder = new TalkingChart().first('A').state('B').junction('j');
    builder.transition('A', 'j').transition('j', 'B', 'after(2, tick)');
    expect(traceOf(builder, 3)).toEqual(['+A', '=A', '-A +B']);
    expect(refusalsOf(builder.transition('B', 'j'), { forSimulation: true }).join()).toContain(
      'temporal logic on a path that has several sources',
    );
  });

  test('only a state that needs a count has one', () => {
    const { root, assumptions } = chartModel(waiting('after(3, tick)').chart());
    const names = root.children.map(({ counters }) => counters.map((c) => printTerm(c)));
    expect(names).toEqual([['ticks_A'], []]);
    expect(assumptions).toEqual([]);
  });
});

describe('events', () => {
  /** Sends `E` when `a` is set and `F` when `b` is, before the receiver's own tick. */
  function receiving(label) {
    return new ChartBuilder('Events', {
      ...{ inputs: { a: 'double', b: 'double' }, outputs: { y: 'double' }, events: ['E', 'F'] },
      ...{ parallel: true, language: 'MATLAB' },
    })
      .state('Sender', { du: 'if a, send(E, Receiver); end; if b, send(F, Receiver); end' })
      .state('Receiver')
      .state('A', { parent: 'Receiver' })
      .state('B', { parent: 'Receiver', en: 'y = 1;' })
      .transition(null, 'A')
      .transition('A', 'B', label);
  }
  const rows = [{}, { a: 1 }, { b: 1 }, { a: 1 }, {}, { b: 1 }, {}, { a: 1 }];

  test.each([
    ['after(2, E)', 3],
    ['after(2, F)', 5],
    ['after(4, tick)', 4],
    ['after(1, E)[temporalCount(tick) > 3]', 7],
    ['[after(1, E) && temporalCount(tick) > 3]', 4],
    ['after(3, E) || after(2, F)', 5],
    ['after(3, E) || F', 2],
    ['after(9, F) || after(1, E)[temporalCount(tick) > 3]', 7],
  ])('%s is taken after %i steps', (label, steps) => {
    expect(delay(receiving(label), {}, rows)).toBe(steps);
  });

  test('time has passed already when a broadcast comes before the tick', () => {
    expect(delay(receiving('E[after(3, sec)]'), { sampleTime: 1 }, rows)).toBe(3);
    expect(delay(receiving('E[after(3, tick)]'), {}, rows)).toBe(3);
    expect(warningsOf(receiving('E[after(3, tick)]'))).not.toContain('when its state executes');
  });
});

describe('seconds', () => {
  test.each([
    ['after(3, sec)', 0.2, 15],
    ['after(0.3, sec)', 0.1, 3],
    ['after(0.1 * 3, sec)', 0.1, 3],
    ['after(0.07, sec)', 0.01, 7],
    ['after(0.0701, sec)', 0.01, 8],
    ['after(1, sec)', 1 / 3, 3],
    ['after(5, msec)', 0.5, 1],
    ['after(2500, usec)', 0.001, 3],
    ['[et >= 1]', 0.25, 4],
    ['[elapsed(sec) > 1]', 0.25, 5],
    ['[temporalCount(msec) >= 750]', 0.25, 3],
  ])('%s at a step of %f s is taken after %i steps', (label, sampleTime, steps) => {
    expect(delay(waiting(label), { sampleTime })).toBe(steps);
  });

  test('a variable time is rounded up, with a warning if a second is no whole number of steps', () => {
    const properties = { updateMethod: 'DISCRETE', sampleTime: '0.25' };
    const timed = (n) => waiting('after(n, sec)', { inputs: { n }, properties });
    expect(delay(timed('double'), {}, Array(9).fill({ n: 1.1 }))).toBe(5);
    expect(delay(timed('uint8'), {}, Array(9).fill({ n: 2 }))).toBe(8);
    expect(warningsOf(timed('double'))).toBe('');
    properties.sampleTime = '0.3';
    expect(warningsOf(timed('double'))).toContain('unconfirmed rule: a variable time');
  });

  test('an exit action sees the step in which a parent leaves', () => {
    const builder = new ChartBuilder('Timer', { outputs: { y: 'double' } })
      .state('P')
      .state('A', { parent: 'P', ex: 'y = temporalCount(sec);' })
      .state('Q')
      .transition(null, 'P')
      .transition('P', 'Q', 'after(2, tick)');
    expect(outputsOf(builder.chart(), idle(3), { sampleTime: 0.5 }).flat()).toEqual([0, 0, 1]);
  });
});
