import { describe, expect, test } from 'vitest';
import { SIMULATOR_TEXT, simulatorScope } from './simulator';
import { traceOf } from './testing/run-chart';
import { TalkingChart, say } from './testing/talking-chart';

const nested = () =>
  new TalkingChart()
    .first('A')
    .first('A1', { parent: 'A' })
    .state('A2', { parent: 'A' })
    .state('B')
    .first('B1', { parent: 'B' })
    .state('B2', { parent: 'B' });

const regions = () =>
  new TalkingChart()
    .first('Off')
    .state('On', { parallel: true })
    .state('Z', { parent: 'On' })
    .state('Y', { parent: 'On' })
    .first('Z1', { parent: 'Z' })
    .first('Y1', { parent: 'Y' })
    .state('Y2', { parent: 'Y' });

describe('states', () => {
  test('the first wake-up only enters, and later ones execute from the outside in', () => {
    expect(traceOf(nested(), 2)).toEqual(['+A +A1', '=A =A1']);
  });

  test('an outer transition pre-empts the during action and the children', () => {
    const chart = nested()
      .transition('A', 'B', `{${say('c')}}/${say('t')}`)
      .transition('A1', 'A2');
    expect(traceOf(chart, 3)).toEqual(['+A +A1', 'c -A1 -A t +B +B1', '=B =B1']);
  });

  test('a supertransition skips the defaults on its way', () => {
    expect(traceOf(nested().transition('A1', 'B2'), 2)[1]).toBe('=A -A1 -A +B +B2');
  });

  test('parallel states enter and execute in order, and exit in reverse', () => {
    const chart = regions().transition('Off', 'On').transition('On', 'Off', '[a]');
    expect(traceOf(chart, [{}, {}, {}, { a: 1 }]).slice(1)).toEqual([
      '-Off +On +Z +Z1 +Y +Y1',
      '=On =Z =Z1 =Y =Y1',
      '-Y1 -Y -Z1 -Z -On +Off',
    ]);
  });

  test('a path into one parallel state enters the others in their turn', () => {
    expect(traceOf(regions().transition('Off', 'Y2'), 2)[1]).toBe('-Off +On +Z +Z1 +Y +Y2');
  });

  test('a parallel state that an earlier sibling has exited does not execute', () => {
    const chart = regions().transition('Off', 'On').transition('Z1', 'Off');
    expect(traceOf(chart, 3)[2]).toBe('=On =Z -Y1 -Y -Z1 -Z -On +Off');
  });

  test('in() sees what an earlier parallel state did in this step', () => {
    const chart = regions()
      .state('Z2', { parent: 'Z' })
      .transition('Off', 'On')
      .transition('Z1', 'Z2')
      .transition('Y1', 'Y2', '[in(Z.Z2)]');
    expect(traceOf(chart, 3)[2]).toBe('=On =Z -Z1 +Z2 =Y -Y1 +Y2');
  });

  test('a sole child needs no default transition', () => {
    expect(traceOf(new TalkingChart().state('A').state('A1', { parent: 'A' }), 1)).toEqual([
      '+A +A1',
    ]);
  });

  test('entering no child is a fault', () => {
    const chart = new TalkingChart().state('A').state('B').transition(null, 'B', '[a]');
    expect(traceOf(chart, [{ a: 1 }])).toEqual(['+B']);
    expect(traceOf(chart, [{ a: 0 }])[0]).toMatch(/^fault: state inconsistency/);
  });
});

describe('history', () => {
  const remembering = () =>
    nested()
      .history('H', 'A')
      .first('Deep1', { parent: 'A2' })
      .state('Deep2', { parent: 'A2' })
      .transition('A1', 'Deep2')
      .transition('A', 'B', '[a]');

  test('records the direct child only', () => {
    const trace = traceOf(remembering().transition('B', 'A'), [{}, {}, { a: 1 }, {}]);
    expect(trace).toEqual([
      '+A +A1',
      '=A -A1 +A2 +Deep2',
      '-Deep2 -A2 -A +B +B1',
      '-B1 -B +A +A2 +Deep1',
    ]);
  });

  test('gives way to a path that aims at a child', () => {
    const trace = traceOf(remembering().transition('B', 'A1'), [{}, {}, { a: 1 }, {}]);
    expect(trace[3]).toBe('-B1 -B +A +A1');
  });

  test('an inner transition to the junction exits and enters the active child', () => {
    const chart = remembering().transition('A', 'H', '[b]', { inner: true });
    expect(traceOf(chart, [{}, {}, { b: 1 }])[2]).toBe('=A -Deep2 -A2 +A2 +Deep1');
  });
});

describe('scope', () => {
  test('an outer self loop exits its state', () => {
    expect(traceOf(nested().transition('A', 'A'), 2)[1]).toBe('-A1 -A +A +A1');
  });

  test.each(['A', 'A1'])('an inner transition to %s exits only the child', (target) => {
    expect(traceOf(nested().transition('A', target, '', { inner: true }), 2)[1]).toBe('=A -A1 +A1');
  });

  test('a path through a junction outside the parent exits the parent', () => {
    const chart = nested().junction('j').transition('A1', 'j').transition('j', 'A2');
    expect(traceOf(chart, 2)[1]).toBe('=A -A1 -A +A +A2');
  });

  test('an inner path that goes on to leave exits after the during action', () => {
    const chart = nested()
      .junction('j', 'A')
      .transition('A', 'j', '', { inner: true })
      .transition('j', 'B');
    expect(traceOf(chart, 2)[1]).toBe('=A -A1 -A +B +B1');
  });
});

describe('junctions', () => {
  const actions = (name: string) => `{${say(`c${name}`)}}/${say(`t${name}`)}`;
  const flat = () =>
    new TalkingChart().first('A').state('B').state('C').junction('j').junction('k');

  test('backtracking keeps condition actions and drops transition actions', () => {
    const chart = flat()
      .transition('A', 'j', actions('1'))
      .transition('j', 'B', `[a]${actions('2')}`)
      .transition('A', 'C', actions('3'));
    expect(traceOf(chart, [{}, { a: 1 }])[1]).toBe('c1 c2 -A t1 t2 +B');
    expect(traceOf(chart, [{}, { a: 0 }])[1]).toBe('c1 c3 -A t3 +C');
  });

  test('a terminal junction ends the search, and the during action runs', () => {
    const chart = flat()
      .transition('A', 'j', actions('1'))
      .transition('j', 'k')
      .transition('j', 'B')
      .transition('A', 'C');
    expect(traceOf(chart, 2)[1]).toBe('c1 =A');
  });

  test('a loop runs until its condition fails', () => {
    const chart = flat()
      .transition('A', 'j')
      .transition('j', 'j', '[n < 3]{n = n + 1; fprintf("%d", n)}')
      .transition('j', 'B');
    expect(traceOf(chart, 2)[1]).toBe('1 2 3 -A +B');
  });

  test('default paths are tried in order, and run their transition actions', () => {
    const chart = new TalkingChart()
      .state('A')
      .state('B')
      .transition(null, 'B', `[a]${actions('1')}`)
      .transition(null, 'A', actions('2'));
    expect([1, 0].flatMap((a) => traceOf(chart, [{ a }]))).toEqual(['c1 t1 +B', 'c2 t2 +A']);
  });

  test('a chart with no states runs its flow chart at every wake-up', () => {
    const chart = new TalkingChart().junction('j').transition(null, 'j', actions('1'));
    expect(traceOf(chart, 2)).toEqual(['c1', 'c1']);
  });
});

describe('the text of the Simulator', () => {
  test('is parsed once', () => {
    expect(simulatorScope()).toBe(simulatorScope());
  });

  test('decides how a chart runs', () => {
    const simulatorText = SIMULATOR_TEXT.replace('Search(s.outer,', 'Search(s.inner,');
    expect(traceOf(nested().transition('A', 'B'), 2, { simulatorText })[1]).toBe('=A =A1');
  });
});
