import { describe, expect, it } from 'vitest';
import { ChartBuilder } from '../stateflow/testing/chart-builder';
import { finish, prove, writtenProblem } from './testing/prove';

const PORTS = { inputs: { n: 'uint8' }, outputs: { y: 'uint16' }, locals: { i: 'uint8' } };

function program(step) {
  return `
typedef struct { uint8_T n; } ExtU_Flow_T;
typedef struct { uint16_T y; } ExtY_Flow_T;
ExtU_Flow_T Flow_U;
ExtY_Flow_T Flow_Y;
void Flow_initialize(void) {}
void Flow_step(void) { ${step} }`;
}

function loop(guard) {
  return new ChartBuilder('Flow', PORTS)
    .junction('test')
    .junction('end')
    .transition(null, 'test', '{i = n; y = 0;}')
    .transition('test', 'test', `[${guard}]{y = y + i; i = i - 1;}`)
    .transition('test', 'end');
}

async function reportOn(chart, step) {
  const session = await prove(writtenProblem(chart, program(step)));
  await finish(session.conclude());
  return session.report();
}

describe('a junction loop', () => {
  const sum = (test) => `uint8_T k; uint16_T total = 0U;
    for (k = Flow_U.n; ${test}; k--) { total += k; }
    Flow_Y.y = total;`;

  it('is proved against a C loop over locals, by induction', async () => {
    const report = await reportOn(loop('i > 0'), sum('k > 0'));
    expect(report.verdict).toBe('proved');
    expect(report.refinementLaws).toContainEqual({ name: 'Fixed-point induction', uses: 1 });
  });

  it('refutes a C loop that stops one round early', async () => {
    expect((await reportOn(loop('i > 0'), sum('k > 1'))).verdict).toBe('refuted');
  });

  it('that never ends proves nothing of unrelated C', async () => {
    expect((await reportOn(loop('i >= 0'), 'Flow_Y.y = 7U;')).verdict).toBe('stuck');
  });
});

describe('a chart that can divide by zero', () => {
  const dividing = (label) =>
    new ChartBuilder('Flow', PORTS).junction('end').transition(null, 'end', label);

  it('is proved with a warning, whatever the C does then', async () => {
    const report = await reportOn(
      dividing('{y = 100 / n;}'),
      'Flow_Y.y = Flow_U.n == 0 ? 9 : 100 / Flow_U.n;',
    );
    expect(report.verdict).toBe('proved');
    expect(report.warnings.join()).toMatch(/not shown to be unreachable \(.*division by zero/);
  });

  it('gets no warning if a guard rules the fault out', async () => {
    const report = await reportOn(
      dividing('[n > 0]{y = 100 / n;}'),
      'if (Flow_U.n > 0) Flow_Y.y = 100 / Flow_U.n;',
    );
    expect(report.verdict).toBe('proved');
    expect(report.warnings.join()).not.toMatch(/unreachable/);
  });

  it('proves nothing if it always does', async () => {
    const report = await reportOn(dividing('{y = 100 / i;}'), 'Flow_Y.y = Flow_U.n;');
    expect(report.verdict).toBe('stuck');
    expect(report.message).toMatch(/Every run .* has a fault/);
  });

  it('does not excuse C that is wrong elsewhere', async () => {
    expect(
      (await reportOn(dividing('{y = 100 / n;}'), 'Flow_Y.y = Flow_U.n == 0 ? 9 : 101 / Flow_U.n;'))
        .verdict,
    ).toBe('refuted');
  });
});

it('proves a timer in a state that nothing enters', async () => {
  const chart = new ChartBuilder('Flow', PORTS)
    .state('A', { du: 'y = n;' })
    .state('B')
    .transition(null, 'A')
    .transition('B', 'A', 'after(3, tick){y = 1;}');
  const step = `static uint8_T is_active_c1_Flow, is_c1_Flow;
    if (is_active_c1_Flow == 0U) { is_active_c1_Flow = 1U; is_c1_Flow = 1U; }
    else if (is_c1_Flow == 1U) { Flow_Y.y = Flow_U.n; }`;
  expect((await reportOn(chart, step)).verdict).toBe('proved');
});
