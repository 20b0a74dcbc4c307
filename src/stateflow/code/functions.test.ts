import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { definitionsOf } from '../../circus/definition';
import { subterms } from '../../circus/term';
import { ChartBuilder } from '../testing/chart-builder';
import { FunctionChart, matlab, type Arrow } from '../testing/function-chart';
import { outputsOf, refusalsOf, traceOf } from '../testing/run-chart';
import { chartModel } from '../to-circus';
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
const PORTS = { inputs: { a: 'double' }, outputs: { y: 'double', n: 'double' } };
const rows = (...values: number[]) => values.map((a) => ({ a }));

describe('a MATLAB function', () => {
  test('returns early, and calls its local functions', () => {
    const chart = matlab('y = f(a) + f(-a)', PORTS).script(
      'function r = f(x)\nr = 1;\nif x < 0, return; end\nr = g(x);\nend\nfunction r = g(x)\nr = 10 * x;\nend',
    );
    expect(outputsOf(chart.chart(), rows(2, 0))).toEqual([
      [21, 0],
      [0, 0],
    ]);
  });

  test('keeps its persistent variables between calls', () => {
    const chart = matlab('y = f(a); n = f(1)', PORTS).script(
      'function r = f(x)\npersistent p\nif isempty(p), p = 100; end\np = p + x; r = p;',
    );
    expect(outputsOf(chart.chart(), rows(2, 5))).toEqual([
      [102, 103],
      [108, 109],
    ]);
  });

  test('may have results that are ignored, arrays and structures', () => {
    const chart = matlab('[~, v, s] = f(2, a); y = v(2); n = s.total', PORTS).script(
      'function [r, v, s] = f(k, x)\nr = 0; v = zeros(1, k); v(k) = x; s.total = sum(v) + k;',
    );
    expect(outputsOf(chart.chart(), rows(5))).toEqual([[5, 7]]);
  });

  test('has MATLAB arithmetic in a C chart', () => {
    const spec = { inputs: { a: 'int8' }, outputs: { y: 'int8', z: 'int8' } };
    const chart = new FunctionChart('{y = f(a); z = a / 2}', spec).script(
      'function r = f(x)\nr = x / 2;',
    );
    expect(outputsOf(chart.chart(), rows(7))).toEqual([[4, 3]]);
  });

  test('may not change what another operand has read', () => {
    const chart = matlab('y = n + f()', PORTS).script('function r = f\nn = n + 1; r = n;');
    expect(refusalsOf(chart)).toEqual([expect.stringMatching(/another operand/)]);
  });

  test('must assign its result', () => {
    const chart = matlab('y = f()', PORTS).script('function r = f\nn = 1;');
    expect(refusalsOf(chart)).toEqual([expect.stringMatching(/never assigned/)]);
  });

  test('prints nothing in a proof, which says so', () => {
    const { warnings } = chartModel(matlab('disp(a)', PORTS).chart());
    expect(warnings.join()).toMatch(/not part of the claim/);
  });
});

describe.each([
  ['plain', 'function r = bump(x)\nn = n + 1; r = n > x;'],
  ['looping', 'function r = bump(x)\nk = n + 1;\nwhile n < k, n = n + 1; end\nr = n > x;'],
])('a %s function in a condition', (_, script) => {
  const run = (condition: string, ...values: number[]) => {
    const chart = new FunctionChart(`[${condition}]{y = y + 1}`, { ...PORTS, language: 'MATLAB' });
    return outputsOf(chart.script(script).chart(), rows(...values));
  };

  test('has its effect once, whether or not the condition holds', () => {
    expect(run('bump(a)', 5, 0)).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  test('runs only if && and || reach it', () => {
    expect(run('a > 0 && bump(0)', 0, 1)).toEqual([
      [0, 0],
      [1, 1],
    ]);
    expect(run('bump(a) || bump(a)', 0, 2, 9)).toEqual([
      [1, 1],
      [2, 3],
      [2, 5],
    ]);
  });

  test('is seen by the operands after it', () => {
    expect(run('n == 0 && bump(0) && n == 1', 0, 0)).toEqual([
      [1, 1],
      [1, 1],
    ]);
  });
});

describe('a graphical function', () => {
  test('converts its arguments, starts its temporaries afresh, and may share a name with data', () => {
    const chart = new FunctionChart('{y = y(a)}', PORTS).flow(
      'r = y(x)',
      [[null, 'j', '{t += x; r = t}']],
      { x: 'uint8', t: { dataType: 'int16', props: { initialValue: '10' } }, r: 'double' },
    );
    expect(outputsOf(chart.chart(), rows(257, 2))).toEqual([
      [11, 0],
      [12, 0],
    ]);
  });

  test('backtracks, but not from a terminal junction', () => {
    const chart = new FunctionChart('{n = 0; f()}', PORTS).flow('f', [
      [null, 'j'],
      ['j', 'k', '[a > 0]{n += 1}'],
      ['k', 'end', '[a > 5]{n += 10}'],
      ['j', 'end', '{n += 100}'],
    ]);
    expect(outputsOf(chart.chart(), rows(0, 1, 6)).map(([, n]) => n)).toEqual([100, 101, 11]);
  });

  test('with many branches in a row is not copied for each path', () => {
    const arrows = Array.from({ length: 40 }, (_, i): Arrow[] => [
      [`j${i}`, `j${i + 1}`, `[a > ${i}]{y++}`],
      [`j${i}`, `j${i + 1}`, '{n++}'],
    ]);
    const chart = new FunctionChart('{f()}', PORTS).flow('f', [[null, 'j0'], ...arrows.flat()]);
    expect(outputsOf(chart.chart(), rows(15))).toEqual([[15, 25]]);
  });

  test('that backtracks into an earlier pass runs only in simulation', () => {
    const chart = matlab('f()', PORTS).flow('f', [
      [null, 'j'],
      ['j', 'j', '[n < 3]{n = n + 1}'],
      ['j', 'k', '{y = y + 1}'],
      ['k', 'end', '[y > 9]'],
    ]);
    expect(outputsOf(chart.chart(), rows(0), { forSimulation: true })).toEqual([[4, 3]]);
    expect(refusalsOf(chart)).toEqual([expect.stringMatching(/backtrack/)]);
  });

  test('does what the Simulator does with the same junctions', () => {
    const junction = fc.constantFrom('p', 'q', 'r', 's', 't');
    const test = fc.constantFrom('', '', 'a > 0', 'y %% 2 == 0', 'y %% 3 != 1');
    const drawing = fc.array(fc.tuple(junction, junction, test), { minLength: 3, maxLength: 9 });
    const spec = { inputs: { a: 'int32' }, outputs: { y: 'uint32', n: 'int32' } };
    const agrees = fc.property(drawing, (segments) => {
      const arrows = segments.map(([from, to, holds], i): Arrow => {
        // Each way back uses up `n`, so that every search ends.
        const tests = [holds, to <= from ? 'n < 3' : ''].filter(Boolean).join(' && ');
        return [from, to, `[${tests}]{y = y * 7 + ${i}; ${to <= from ? 'n++' : ''}}`];
      });
      const called = new FunctionChart('{n = 0; f()}', spec).flow('f', [[null, 'p'], ...arrows]);
      const drawn = new ChartBuilder('Drawn', spec);
      for (const name of 'pqrst') drawn.junction(name);
      drawn.transition(null, 'p', '{n = 0}');
      for (const [from, to, label] of arrows) drawn.transition(from, to, label);
      expect(outputsOf(called.chart(), rows(0, 1), { forSimulation: true })).toEqual(
        outputsOf(drawn.chart(), rows(0, 1)),
      );
    });
    fc.assert(agrees, { seed: 3, numRuns: 60 });
  }, 60_000);
});

describe('a truth table', () => {
  test('in MATLAB shares its variables with its actions', () => {
    const script =
      'function r = t(x)\nif x > 0\nact1();\nelse\nact2();\nend\nfunction act1()\nr = x;\nfunction act2()\nr = -1;';
    const truthTable = { isTruthTable: 1, useEML: 1 };
    const chart = matlab('y = t(a)', PORTS).script(script, { eml: { script }, truthTable });
    expect(outputsOf(chart.chart(), rows(4, -4)).map(([y]) => y)).toEqual([4, -1]);
  });

  test('in C is its flow chart, and needs one', () => {
    const table = (arrows: Arrow[]) =>
      new FunctionChart('{t()}', PORTS).flow(
        't',
        arrows,
        { c: 'boolean' },
        { truthTable: { isTruthTable: 1 } },
      );
    const chart = table([
      [null, 'j', '{c = a}'],
      ['j', 'k', '[c]{y = 1}'],
      ['j', 'k', '[!c]{y = 2}'],
    ]);
    expect(outputsOf(chart.chart(), rows(0.5, 0)).map(([y]) => y)).toEqual([1, 2]);
    expect(refusalsOf(table([]))).toEqual([expect.stringMatching(/without its code/)]);
  });
});

describe('a broadcast in a function', () => {
  const sending = (script: string) => {
    const chart = new TalkingChart()
      .first('A', { du: 'if n == 0, n = 1; f(a); disp("back"); end' })
      .state('B');
    const properties = { type: 'FUNC_STATE', eml: { isEML: 1, script } };
    return chart.transition('A', 'B', 'E').state('f', { label: 'f(x)', properties });
  };

  test('ends its caller at an early return, and needs no block', () => {
    const chart = sending('function f(x)\nif x > 0, send(E); end');
    expect(traceOf(chart, rows(0, 1))).toEqual(['+A', '=A -A +B']);
    expect(traceOf(chart, rows(0, 0))).toEqual(['+A', '=A back']);
    const bodies = definitionsOf(chartModel(chart.chart()).process).map(({ body }) => body);
    expect(bodies.flatMap(subterms).filter(({ op }) => op === 'block')).toEqual([]);
  });

  test.each([
    ['function f(x)\nsend(F); disp(x); n = x;', /read after a broadcast/, '=A =A 2 back'],
    ['function f(x)\nwhile n < 3, n = n + 1; send(F); end', /inside a loop/, '=A =A =A back'],
  ])('%j runs only in simulation', (script, message, trace) => {
    expect(refusalsOf(sending(script))).toEqual([expect.stringMatching(message)]);
    expect(traceOf(sending(script), rows(2, 2))).toEqual(['+A', trace]);
  });
});
