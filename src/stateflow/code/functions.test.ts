import { expect, test } from 'vitest';
import { refusalsOf, traceOf } from '../testing/run-chart';
import { TalkingChart } from '../testing/talking-chart';

function calling(code: string, ...scripts: string[]) {
  const chart = new TalkingChart().first('A', { label: `A\nen: ${code}` });
  for (const script of scripts) {
    const label = script.replace(/^function |\n[^]*/g, '');
    chart.state(label, { label, properties: { type: 'FUNC_STATE', eml: { isEML: 1, script } } });
  }
  return chart;
}

test('fprintf formats numbers and text', () => {
  const code = String.raw`fprintf('%d%% of %s: %.1f, %d\n', 50, "5%d", 0.26, 1.5)`;
  expect(traceOf(calling(code), 1)).toEqual(['50% of 5%d: 0.3, 1.500000e+00']);
});

test('a function takes text, and sees chart data', () => {
  const chart = calling('n = 4; f("n" + " is")', 'function f(s)\nfprintf(s + " %d", n);');
  expect(traceOf(chart, 1)).toEqual(['n is 4']);
});

test('arguments are passed by value, and there may be several results', () => {
  const chart = calling(
    'n = 3; [p, q] = f(n, 2); fprintf("%d %d %d", n, p, q)',
    'function [s, d] = f(n, m)\nn = n + 1; s = twice(n); d = n - m;\nend',
    'function r = twice(n)\nif n > 0\nr = 2 * n;\nelse\nr = 0;\nend',
  );
  expect(traceOf(chart, 1)).toEqual(['3 8 2']);
});

test('a recursive function is unsupported', () => {
  const refusals = refusalsOf(calling('f', 'function f\nf();'), { forSimulation: true });
  expect(refusals).toEqual(['function f: recursive functions ("f")']);
});
