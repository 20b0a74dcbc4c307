import { describe, expect, test } from 'vitest';
import { traceOf, warningsOf } from './testing/run-chart';
import { TalkingChart, say } from './testing/talking-chart';

/** Broadcasts once in a run, so that the nested execution does not do it again. */
const once = (send: string) => `if n == 0, n = 1; ${send}; ${say('resumed')} end`;

describe('broadcasts', () => {
  const pair = (send: string) =>
    new TalkingChart({ parallel: true })
      .state('L', { du: once(send) })
      .state('R')
      .first('R1', { parent: 'R' })
      .state('R2', { parent: 'R' })
      .transition('R1', 'R2', 'F || E');

  test.each(['send(E)', 'E'])('%s executes the whole chart, as a nested call', (send) => {
    expect(traceOf(pair(send), 2)[1]).toBe('=L =L =R -R1 +R2 resumed =R =R2');
  });

  test('a directed one executes its receiver only', () => {
    expect(traceOf(pair('send(E, R)'), 2)[1]).toBe('=L =R -R1 +R2 resumed =R =R2');
  });

  test("a directed one tries the receiver's outer transitions", () => {
    expect(traceOf(pair('send(E, R.R1)'), 2)[1]).toBe('=L -R1 +R2 resumed =R =R2');
  });

  test('one to an inactive state does nothing, and says that this is unconfirmed', () => {
    expect(traceOf(pair('send(E, R.R2)'), 2)[1]).toBe('=L resumed =R =R1');
    expect(warningsOf(pair('send(E, R.R2)'))).toMatch(/unconfirmed.*not active/);
    expect(warningsOf(pair('send(E, R)'))).toBe('');
  });

  test("a qualified name means the receiver's own event, not another of that name", () => {
    const own = (send: string) =>
      pair(send).object('event', { name: 'E', scope: 'LOCAL_EVENT' }, 'R');
    expect(traceOf(own('send(R.E)'), 2)[1]).toBe('=L =R -R1 +R2 resumed =R =R2');
    expect(traceOf(own('send(E)'), 2)[1]).toBe('=L =L =R =R1 resumed =R =R1');
  });

  test('"on" sections run in label order, and the earlier event comes back afterwards', () => {
    const label = `R\non E: ${say('e1')} send(F, R)\ndu: ${say('du')}\non F: ${say('f')}\non E: ${say('e2')}`;
    const chart = new TalkingChart({ parallel: true })
      .state('L', { du: 'send(E, R)' })
      .state('R', { label });
    expect(traceOf(chart, 2)[1]).toBe('=L e1 du f du e2 du');
  });

  test('one that never ends reaches the limit', () => {
    const chart = new TalkingChart().first('A', { label: 'A\ndu: send(E)' });
    expect(traceOf(chart, 2)).toEqual(['', 'limit']);
  });
});

describe('early return', () => {
  const send = once('send(E)');
  /** `A` leaves for `Out` on the event, if the input `a` is set. */
  const leaving = (actions = {}) =>
    new TalkingChart()
      .first('A', actions)
      .first('A1', { parent: 'A' })
      .state('A2', { parent: 'A' })
      .state('B')
      .state('Out')
      .transition('A', 'Out', 'E[a]');
  const bothWays = (chart: TalkingChart, step: number) =>
    [1, 0].map((a) => traceOf(chart, [{ a }, { a }])[step]);

  test('from an entry action drops the entry of the children', () => {
    expect(bothWays(leaving({ en: send }), 0)).toEqual(['+A -A +Out', '+A =A resumed +A1']);
  });

  test('from a during action drops the inner transitions and the children', () => {
    const chart = leaving({ du: send }).transition('A', 'A2', '[n == 1]', { inner: true });
    expect(bothWays(chart, 1)).toEqual(['=A -A1 -A +Out', '=A =A -A1 +A2 resumed -A2 +A2']);
  });

  test('from an exit action drops the pending transition', () => {
    const chart = leaving({ ex: send }).transition('A', 'B', `[n == 0]/${say('t')}`);
    expect(bothWays(chart, 1)).toEqual(['-A1 -A -A +Out', '-A1 -A =A resumed t +B']);
  });

  test('from a condition action drops the whole search', () => {
    const chart = leaving().transition('A', 'B', `[n == 0]{${send}}`);
    expect(bothWays(chart, 1)).toEqual(['-A1 -A +Out', '=A =A1 resumed -A1 -A +B']);
  });

  test('from a condition action on a default path watches the container', () => {
    const chart = new TalkingChart()
      .first('A')
      .state('A1', { parent: 'A' })
      .state('Out')
      .transition(null, 'A1', `{${send}}`)
      .transition('A', 'Out', 'E[a]');
    expect(bothWays(chart, 0)).toEqual(['+A -A +Out', '+A =A resumed +A1']);
  });

  test('from a transition action drops the entries, if the scope has been left', () => {
    const chart = leaving().transition('A1', 'A2', `/${send}`);
    expect(bothWays(chart, 1)).toEqual(['=A -A1 -A +Out', '=A -A1 =A resumed +A2']);
  });

  test('from a transition action drops later ones, if the scope has a child again', () => {
    const chart = leaving()
      .junction('j', 'A')
      .transition('A1', 'j', `/${send}`)
      .transition('j', 'A2', `/${say('later')}`)
      .transition('A', 'A1', 'E', { inner: true });
    expect(traceOf(chart, 2)[1]).toBe('=A -A1 =A +A1');
  });

  test('does not happen to a state that left and came back', () => {
    const chart = leaving({ du: send }).transition('A', 'A', 'E');
    expect(traceOf(chart, 2)[1]).toBe('=A -A1 -A +A +A1 resumed =A1');
  });

  describe('while parallel states are being entered', () => {
    const entering = () =>
      new TalkingChart()
        .first('P', { parallel: true })
        .state('L', { parent: 'P' })
        .state('R', { parent: 'P' })
        .first('L1', { parent: 'L', en: send })
        .state('L2', { parent: 'L' })
        .state('Out');

    test('enters no more of them once their parent has been left', () => {
      expect(traceOf(entering().transition('P', 'Out', 'E'), 2)).toEqual([
        '+P +L +L1 -L1 -L -P +Out',
        '=Out',
      ]);
    });

    test('still enters the rest if their parent is active', () => {
      expect(traceOf(entering().transition('L1', 'L2', 'E'), 1)).toEqual([
        '+P +L +L1 =P =L -L1 +L2 +R',
      ]);
    });

    test('does not enter again what the broadcast has entered', () => {
      expect(traceOf(entering().transition('P', 'L2', 'E'), 1)).toEqual([
        '+P +L +L1 -L1 -L -P +P +L +L2 +R',
      ]);
    });
  });
});
