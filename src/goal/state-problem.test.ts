import { describe, expect, test } from 'vitest';
import { definitionsOf } from '../circus/definition';
import { InputError, Unsupported } from '../circus/diagnostics';
import { printTerm } from '../circus/print';
import { elements, members } from '../circus/term';
import { runCycles } from '../semantics/run';
import { readFileSync } from 'node:fs';
import { loadProblem } from './testing/load';

/** The header is pasted into the source, so that `edit` reaches the structs too. */
function load(chart, source = 'plain.c', { edit = (text) => text, ...options } = {}) {
  const folder = `fixtures/cases/${chart}`;
  const header = readFileSync(`${folder}/${chart}.h`, 'utf8');
  return loadProblem(`${folder}/${chart}.mdl`, [`${folder}/${source}`], {
    ...options,
    edit: (text) => edit(text.replace(`#include "${chart}.h"`, header)),
  });
}

const bindings = ({ ports }) =>
  Object.fromEntries(ports.map(({ chartName, variable }) => [chartName, variable.name]));

async function refusal(loading) {
  const error = await loading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Unsupported);
  return error.message;
}

function outputs(process, { chart }, inputs) {
  const supplied = inputs.map((step) => new Map(Object.entries(step)));
  return runCycles(process, supplied, chart.endCycle).map((cycle) => [...cycle.outputs.values()]);
}

const renameBlock = (from, to) => (model) =>
  model.replace(new RegExp(`(\\bName|SrcBlock|DstBlock)(\\s+)"${from}"`, 'g'), `$1$2"${to}"`);
const addToSystem = (text) => (model) => model.replace('    Line {', `${text}\n    Line {`);
const block = (type, name, port) =>
  `Block {\nBlockType ${type}\nName "${name}"\nPort "${port}"\n}\n`;

describe("the paper's example", () => {
  test('has the main action of the paper', async () => {
    const { implementation } = await load('AbsoluteValue', 'paper.c');
    const [state, main] = implementation.definition.body.args;
    const bodyOf = (name) => definitionsOf(implementation).find((d) => d.name === name).body;
    expect(printTerm(main, { width: 200 })).toBe(
      'LoadTimeState; AbsoluteValue_initialize; (μ X • Input; AbsoluteValue_output(0i32); Output; end_cycle → Skip; X)',
    );
    expect(printTerm(bodyOf('Input'))).toBe('i_u?x → AbsoluteValue_U_u(x)');
    expect(printTerm(bodyOf('Output'))).toBe('o_y!AbsoluteValue_Y.y → Skip');
    expect(new Set(elements(bodyOf('LoadTimeState').args[0]))).toEqual(new Set(members(state)));
  });

  test.each(['paper.c', 'plain.c', 'default-for-last.c'])(
    '%s gives the known outputs',
    async (source) => {
      const problem = await load('AbsoluteValue', source);
      const inputs = [3, 4, -2, -5, 7, 7].map((u) => ({ i_u: u }));
      expect(outputs(problem.implementation, problem, inputs).flat()).toEqual([0, 4, 4, 5, 5, 7]);
    },
  );

  test('a missing semicolon is an error that names its line', async () => {
    const folder = 'fixtures/cases/AbsoluteValue';
    const error = await loadProblem(`${folder}/AbsoluteValue.mdl`, [
      `${folder}/syntax-error.c`,
    ]).catch((e) => e);
    expect(error).toBeInstanceOf(InputError);
    expect(error.place).toEqual({ file: `${folder}/syntax-error.c`, line: 27 });
  });

  test('a call with no body is unsupported', async () => {
    expect(await refusal(load('AbsoluteValue', 'unknown-callee.c'))).toContain('board_hook');
  });
});

describe('ports are bound by their wires', () => {
  test('code with its inputs swapped stays wrong', async () => {
    const problem = await load('Sorter', 'inputs-swapped.c');
    expect(bindings(problem)).toMatchObject({ a: 'Sorter_U.a', b: 'Sorter_U.b' });
    const inputs = [0, 1].map(() => ({ i_a: 9n, i_b: 2n }));
    expect(outputs(problem.implementation, problem, inputs)).not.toEqual(
      outputs(problem.chart.process, problem, inputs),
    );
  });

  test("crossed wires cross the binding, whatever the chart's names are", async () => {
    const editModel = (model) =>
      model.replace(/SrcBlock\s+"([ab])"/g, (_, name) => `SrcBlock "${name === 'a' ? 'b' : 'a'}"`);
    const problem = await load('Sorter', 'plain.c', { editModel });
    expect(bindings(problem)).toMatchObject({ a: 'Sorter_U.b', b: 'Sorter_U.a' });
  });

  test.each([
    ['Speed (km/h)', 'Speedkmh'],
    ['two words', 'two_words'],
    ['a_name_that_is_much_longer_than_the_limit', 'a_name_that_is_much_longer_than'],
  ])('the block "%s" is the field %s', async (name, field) => {
    const edit = (text) =>
      text.replace('uint8_T a;', `uint8_T ${field};`).replaceAll('U.a', `U.${field}`);
    const problem = await load('Sorter', 'plain.c', { edit, editModel: renameBlock('a', name) });
    expect(bindings(problem).a).toBe(`Sorter_U.${field}`);
  });

  const wire = /Line \{\s+SrcBlock\s+"b"[^}]*\}/;

  test.each([
    ['two blocks could be one field', renameBlock('b', 'a?'), 'could also stand for'],
    [
      'a signal is named like another port',
      (m) => m.replace(/SrcBlock\s+"a"/, '$&\nName "b"'),
      'could be Sorter_U.a or Sorter_U.b',
    ],
    [
      'a port is a vector',
      (m) => m.replace('OutDataTypeStr', 'PortDimensions "3"\n$&'),
      'not a real scalar',
    ],
    ['an input is unconnected', (m) => m.replace(wire, ''), 'The input b is not connected'],
    [
      'the chart has no output',
      (m) => m.replaceAll('OUTPUT_DATA', 'LOCAL_DATA'),
      'observe nothing',
    ],
    [
      'the model is enabled',
      addToSystem(block('EnablePort', 'Enable', 1)),
      'runs once in every step',
    ],
  ])('unsupported when %s', async (_, editModel, message) => {
    expect(await refusal(load('Sorter', 'plain.c', { editModel }))).toContain(message);
  });

  test('an Outport that the chart does not drive is named as unchecked', async () => {
    const { scope } = await load('Sorter', 'plain.c', {
      editModel: addToSystem(block('Outport', 'spare', 3)),
    });
    expect(scope).toContain('not checked: "spare"');
  });

  test('an input that only the C reads is not held at zero', async () => {
    const editModel = addToSystem(block('Inport', 'test', 3));
    const inStruct = (text) => text.replace('uint8_T b;', '$& uint8_T test;');
    const reading = (name) => (text) => text.replace('Sorter_U.a > 3', `$& || ${name}`);
    const asField = (text) => reading('Sorter_U.test')(inStruct(text));
    const asGlobal = (text) => `int test;\n${reading('test')(text)}`;
    expect(await refusal(load('Sorter', 'plain.c', { editModel, edit: asField }))).toContain(
      'reads the input Sorter_U.test',
    );
    expect(await refusal(load('Sorter', 'plain.c', { editModel, edit: asGlobal }))).toContain(
      'reads the input test',
    );
    expect((await load('Sorter', 'plain.c', { editModel, edit: inStruct })).ports).toHaveLength(4);
  });

  test('a variable that the code only reads is listed', async () => {
    const edit = (text) => `int limit = 3;\n${text.replace('U.a > 3', 'U.a > limit')}`;
    expect((await load('Sorter', 'plain.c', { edit })).assumptions.join()).toContain(
      'initial values: limit.',
    );
  });
});

describe('types', () => {
  const inherit = (model) =>
    model
      .replace(/OutDataTypeStr.*/g, '')
      .replace(/dataType\s+".*"/g, 'dataType "Inherit: Same as Simulink"');

  test('inherited ones come from the C, and each is an assumption', async () => {
    const { chart, assumptions } = await load('Divider', 'plain.c', { editModel: inherit });
    const types = chart.data.map(({ name, variable, isBoolean }) => [
      name,
      isBoolean ? 'boolean' : variable.type.name,
    ]);
    expect(Object.fromEntries(types)).toEqual({
      pulse: 'boolean',
      carry: 'boolean',
      total: 'uint16',
      n: 'uint8',
    });
    expect(assumptions.filter((text) => text.includes('inherited type'))).toHaveLength(4);
    expect(assumptions).toContain('Boolean inputs are 0 or 1: pulse.');
  });

  test("a declared type must be the C's", async () => {
    const edit = (text) => text.replace('uint16_T total', 'uint8_T total');
    const onlyInChart = (model) => model.replace(/OutDataTypeStr.*/g, '');
    expect(await refusal(load('Divider', 'plain.c', { edit }))).toContain(
      'the model declares uint16',
    );
    expect(await refusal(load('Divider', 'plain.c', { edit, editModel: onlyInChart }))).toContain(
      'is uint16 in the chart',
    );
  });

  test('a fixed-point port is not taken for the integer that stores it', async () => {
    const editModel = (model) =>
      inherit(model).replace(/Name\s+"total"/, '$&\nOutDataTypeStr "fixdt(0,16,4)"');
    expect(await refusal(load('Divider', 'plain.c', { editModel }))).toContain('fixdt(0,16,4)');
  });

  test("the model's hardware counts when the C says nothing", async () => {
    const editModel = (model) => model.replace('  Solver', '  ProdBitPerLong 64\n$&');
    expect((await load('Divider', 'plain.c', { editModel })).assumptions.join()).toContain(
      '64-bit long',
    );
  });
});

describe('entry points and rates', () => {
  test('X_output and X_update make one step, and firstTime is 1', async () => {
    const edit = (text) =>
      text.replace('initialize(void)\n{', 'initialize(int firstTime)\n{') +
      'void AbsoluteValue_update(int tid) {}';
    const { implementation } = await load('AbsoluteValue', 'paper.c', { edit });
    expect(printTerm(implementation.definition.body.args[1], { width: 200 })).toContain(
      'AbsoluteValue_initialize(1i32); (μ X • Input; AbsoluteValue_output(0i32); AbsoluteValue_update(0i32); Output',
    );
  });

  test('C named after another model is bound, with a warning', async () => {
    const problem = await load('Divider', 'plain.c', {
      edit: (text) => text.replaceAll('Divider_', 'Old_'),
    });
    expect(bindings(problem).pulse).toBe('Old_U.pulse');
    expect(problem.warnings.join()).toContain('named after a model Old');
  });

  test.each([
    [(text) => text.replaceAll('Divider_step', 'run'), 'No entry points'],
    [
      (text) =>
        `${text} void Other_initialize(void) {} void Other_step(void) {}`.replaceAll(
          'Divider_',
          'Old_',
        ),
      'several programs',
    ],
  ])('unsupported entry points %#', async (edit, message) => {
    expect(await refusal(load('Divider', 'plain.c', { edit }))).toContain(message);
  });

  test("a chart's own sample time must be the base rate", async () => {
    const at = (time, step = '0.1') => ({
      editModel: (model) =>
        model
          .replace('chartFileNumber', `updateMethod DISCRETE\nsampleTime "${time}"\n$&`)
          .replace('"0.1"', `"${step}"`),
    });
    expect((await load('Divider', 'plain.c', at('.10'))).ports).toHaveLength(3);
    expect((await load('Divider', 'plain.c', at('0.5', 'auto'))).ports).toHaveLength(3);
    expect(await refusal(load('Divider', 'plain.c', at('0.5')))).toContain('sample time 0.5');
    expect(await refusal(load('Divider', 'plain.c', at('[0.5 0.2]', 'auto')))).toContain(
      'sample time',
    );
  });
});
