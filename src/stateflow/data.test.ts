import { describe, expect, test } from 'vitest';
import { INT32, UINT8, machine } from '../circus/types';
import type { Value } from '../circus/values';
import { runCycles } from '../semantics/run';
import type { Chart } from './chart';
import type { DataType } from './code/numbers';
import { readModel, selectChart } from './read-model';
import { FunctionChart, array, matlab } from './testing/function-chart';
import { outputsOf, refusalsOf, traceOf, warningsOf } from './testing/run-chart';
import { chartModel, type ChartOptions } from './to-circus';

/** One step, by channel name. */
function step(chart: Chart, inputs: Record<string, Value>, options: ChartOptions = {}) {
  const { process, endCycle } = chartModel(chart, options);
  const [cycle] = runCycles(process, [new Map(Object.entries(inputs))], endCycle);
  return cycle?.ending ?? Object.fromEntries(cycle?.outputs ?? []);
}

const given = (values: Record<string, string>) => ({ values: new Map(Object.entries(values)) });

describe('an array in a C chart', () => {
  const indexing = (code: string, m = array('int32', '[2 3]', '[1 2 3; 4 5 6]')) =>
    new FunctionChart(`{${code}}`, { inputs: { a: 'int8' }, outputs: { m } }).chart();

  test('is indexed from 0, and stored column by column', () => {
    const outputs = step(indexing('m[a][2] += m[0][a]'), { i_a: 1n });
    expect(outputs).toEqual({ o_m: [1n, 4n, 2n, 5n, 3n, 8n] });
    expect(chartModel(indexing('')).data[1]?.size).toEqual([2, 3]);
  });

  test('may have its own first index, and a scalar fills it', () => {
    const chart = indexing('m[a]++; m = m * m', array('int32', '3', '2', { firstIndex: '1' }));
    expect(step(chart, { i_a: 3n })).toEqual({ o_m: [4n, 4n, 9n] });
    expect(step(chart, { i_a: 0n })).toMatchObject({ reason: 'index out of range' });
  });

  test('has bounds in each dimension', () => {
    expect(step(indexing('m[a][0] = 0'), { i_a: 2n })).toMatchObject({ kind: 'fault' });
  });

  test('is one port, even of booleans', () => {
    const spec = { inputs: { u: array('boolean', '[1 2]') }, outputs: { y: array('uint8', '2') } };
    const chart = new FunctionChart('{y = u + 1}', spec).chart();
    expect(step(chart, { i_u: [true, false] })).toEqual({ o_y: [2n, 1n] });
  });

  test('may be a constant table, with a size that is a constant too', () => {
    const constants = { N: 'int32 = 3', T: array('int32', 'N', '10 * (1:N)') };
    const spec = { constants, inputs: { a: 'double' }, outputs: { y: 'int32' } };
    expect(outputsOf(new FunctionChart('{y = T[a]}', spec).chart(), [{ a: 2.5 }])).toEqual([[30]]);
  });
});

describe('a parameter', () => {
  const K = { scope: 'PARAMETER_DATA', dataType: 'uint8', props: { initialValue: '9' } };
  const chart = matlab('y = K * C + P.gain(2)', {
    locals: { K, P: { scope: 'PARAMETER_DATA', dataType: 'Inherit: Same as Simulink' } },
    constants: { C: 'double = C + limits.low' },
    outputs: { y: 'double' },
  });
  const values = { K: '2.6', C: 'K * 10', 'limits.low': '4', P: "struct('gain', [0 5])" };

  test('takes its value from the workspace, in its own type', () => {
    expect(outputsOf(chart.chart(), [{}], given(values))).toEqual([[95]]);
  });

  test('is never guessed', () => {
    expect(refusalsOf(chart)).toEqual([expect.stringMatching(/--set K=VALUE/)]);
    expect(() => refusalsOf(chart, given({ K: 'K + 1' }))).toThrow(/depends on itself/);
  });
});

describe('an enumeration', () => {
  const spec = { inputs: { u: 'Enum: Color' }, outputs: { c: 'Enum: Color' } };
  const members = new Map([
    ['Red', 4n],
    ['Blue', 2n],
  ]);

  test('starts as its first member, which a C chart may name alone', () => {
    const chart = new FunctionChart('[u > Color.Blue && u == Red]{c = Blue}', spec).chart();
    const options = { enumerations: new Map([['Color', members]]) };
    expect(outputsOf(chart, [{ u: 2 }, { u: 4 }], options)).toEqual([[4], [2]]);
  });

  test('may be given by values, and held in another type', () => {
    const inheritedTypes = new Map([['Color', UINT8]]);
    const options = { ...given({ 'Color.Red': '1', 'Color.Blue': '200' }), inheritedTypes };
    const chart = matlab('c = Color.Blue', spec).chart();
    expect(outputsOf(chart, [{}], options)).toEqual([[200]]);
    expect(chartModel(chart, options).data[1]).toMatchObject({
      enumeration: 'Color',
      variable: { type: UINT8 },
    });
  });

  test('with no definition has distinct members in simulation, and no numbers', () => {
    const chart = matlab('c = Color.Red; disp([c == Color.Red, c == Color.Blue])', spec);
    expect(traceOf(chart, 1)).toEqual(['1 0']);
    expect(warningsOf(chart)).toMatch(/Color.Blue is given no value/);
    for (const code of ['disp(c < Color.Red)', 'disp(c + 1)', 'c = 1']) {
      expect(refusalsOf(matlab(code, spec), { forSimulation: true })).toEqual([
        expect.stringMatching(/the numbers of the enumeration/),
      ]);
    }
  });
});

describe('a bus', () => {
  const spec = { inputs: { u: 'Bus: Gear' }, outputs: { y: 'Bus: Gear' } };

  test('has a variable and a channel for each field', () => {
    const inheritedTypes = new Map<string, DataType>([
      ['Gear.locked', 'boolean'],
      ['Gear.leg.load', INT32],
    ]);
    const options = { inheritedTypes, inheritedSizes: new Map([['Gear.leg.load', [2]]]) };
    const chart = new FunctionChart('{y = u; y.leg.load[1] = u.locked}', spec).chart();
    expect(chartModel(chart, options).data.map(({ name }) => name)).toEqual([
      'u.locked',
      'u.leg.load',
      'y.locked',
      'y.leg.load',
    ]);
    expect(step(chart, { i_u_locked: true, i_u_leg_load: [5n, 6n] }, options)).toEqual({
      o_y_locked: 1n,
      o_y_leg_load: [5n, 1n],
    });
  });

  test('with no definition has the fields that are used, and cannot be copied', () => {
    const chart = new FunctionChart('{y.b = u.a / 2}', spec);
    expect(step(chart.chart(), { i_u_a: 3 })).toEqual({ o_y_b: 1.5 });
    expect(warningsOf(chart)).toMatch(/defined outside the model/);
    expect(refusalsOf(new FunctionChart('{y = u}', spec))).toEqual([
      expect.stringMatching(/fields are not known/),
    ]);
  });
});

describe('a data store', () => {
  const locals = { s: { scope: 'DATA_STORE_MEMORY_DATA', dataType: 'Inherit: Same as Simulink' } };
  const withBlocks = (...types: string[]) => {
    const blocks = types.map(
      (type) =>
        `Block {\nBlockType ${type}\nName "${type}"\nDataStoreName "s"\nInitialValue "254"\nOutDataTypeStr "uint8"\n}\n`,
    );
    const text = new FunctionChart('{y = s; s++}', { locals, outputs: { y: 'double' } }).text();
    const bytes = new TextEncoder().encode(text.replace('Block {', `${blocks.join('')}Block {`));
    return selectChart(readModel({ name: 'Store.mdl', bytes }), undefined);
  };

  test('has the type and initial value of its block', () => {
    expect(outputsOf(withBlocks('DataStoreMemory'), [{}, {}, {}])).toEqual([[254], [255], [0]]);
  });

  test('is unsupported where other blocks could tell', () => {
    const forSimulation = true;
    expect(() => chartModel(withBlocks())).toThrow(/no Data Store Memory/);
    expect(() => chartModel(withBlocks('DataStoreMemory', 'DataStoreRead'))).toThrow(
      /other blocks read/,
    );
    expect(() =>
      chartModel(withBlocks('DataStoreMemory', 'DataStoreWrite'), { forSimulation }),
    ).toThrow(/may write/);
  });
});

test("a state's own data hides the chart's, and keeps its value while the state is inactive", () => {
  const chart = new FunctionChart('', { outputs: { y: 'double', n: 'double' } })
    .state('A', { en: 'n++; y = n' })
    .state('B', { en: 'y = -A.n' })
    .object('data', { name: 'n', scope: 'LOCAL_DATA', dataType: 'double' }, 'A');
  chart.transition('end', 'A').transition('A', 'B').transition('B', 'A');
  expect(outputsOf(chart.chart(), [{}, {}, {}])).toEqual([
    [1, 0],
    [-1, 0],
    [2, 0],
  ]);
});

test('in a MATLAB chart, an inherited type and size are those of the first assignment', () => {
  const chart = matlab('y = int16([1 2]); y = y / 4', {
    outputs: { y: 'Inherit: Same as Simulink' },
  });
  expect(step(chart.chart(), {})).toEqual({ o_y: [0n, 1n] });
  const inheritedTypes = new Map([['y', machine(true, 8)]]);
  expect(chartModel(chart.chart(), { inheritedTypes }).data[0]?.variable.type.name).toBe(
    'seq int8',
  );
});
