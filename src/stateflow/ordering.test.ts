import { expect, test } from 'vitest';
import { ChartBuilder } from './testing/chart-builder';
import { refusalsOf, traceOf } from './testing/run-chart';
import { say } from './testing/talking-chart';

const implicit = {
  language: 'MATLAB',
  properties: { userSpecifiedStateTransitionExecutionOrder: undefined },
} as const;

const leavingAt = (intersection: string) => ({
  properties: { executionOrder: undefined, src: { intersection: `[${intersection}]` } },
});

/** Every path through `dead` fails, so each segment into it prints in its turn. */
function probing(spec = {}) {
  return new ChartBuilder('M', { ...implicit, ...spec })
    .state('P')
    .state('A', { parent: 'P' })
    .junction('dead', 'P')
    .transition('dead', 'A', '[false]');
}

test('segments leave a state clockwise from its top left corner', () => {
  const chart = probing();
  const exits = {
    left2: '4 -1 0 0 0 10',
    bottom2: '3 0 1 0 10 50',
    top2: '1 0 -1 0 40 0',
    left1: '4 -1 0 0 0 40',
    right: '2 1 0 0 50 5',
    bottom1: '3 0 1 0 40 50',
    top1: '1 0 -1 0 10 0',
  };
  for (const [name, at] of Object.entries(exits))
    chart.transition('A', 'dead', `{${say(name)}}`, leavingAt(at));
  expect(traceOf(chart, 2)[1]).toBe('top1 top2 right bottom1 bottom2 left1 left2');
});

test("segments leave a junction clockwise, with twelve o'clock last", () => {
  const chart = probing().junction('j', 'P').transition('A', 'j');
  const exits = { twelve: '0 0 -1', nine: '0 -1 0', one: '0 0.5 -0.87', six: '0 0 1' };
  for (const [name, at] of Object.entries(exits))
    chart.transition('j', 'dead', `{${say(name)}}`, leavingAt(at));
  expect(traceOf(chart, 2)[1]).toBe('one six nine twelve');
});

test('level comes before label, and label before position', () => {
  const chart = probing()
    .transition('A', 'dead', `{${say('bare')}}`, leavingAt('1 0 -1 0 10 0'))
    .transition('A', 'dead', `[true]{${say('guarded')}}`, leavingAt('2 1 0 0 50 5'))
    .transition('A', 'dead', `{${say('higher')}}`, { container: '', ...leavingAt('4 -1 0 0 0 5') });
  expect(traceOf(chart, 2)[1]).toBe('higher guarded bare');
});

test('stored numbers decide, and an explicit order needs them', () => {
  const numbered = (...orders: number[]) =>
    orders.reduce(
      (chart, executionOrder) =>
        chart.transition('A', 'dead', `{${say(String(executionOrder))}}`, {
          properties: { executionOrder },
        }),
      probing({ properties: {} }),
    );
  expect(traceOf(numbered(10, 2), 2)[1]).toBe('2 10');
  expect(refusalsOf(numbered(1, 1), { forSimulation: true })).toEqual([
    expect.stringMatching(/execution order/),
  ]);
});

test('parallel states with no numbers go from the top, then from the left', () => {
  const chart = new ChartBuilder('M', { ...implicit, parallel: true });
  for (const [name, corner] of Object.entries({ low: '0 90', right: '90 0', left: '0 0' })) {
    const properties = { executionOrder: undefined, position: `[${corner} 50 50]` };
    chart.state(name, { en: say(name), properties });
  }
  expect(traceOf(chart, 1)).toEqual(['left right low']);
});
