import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { definitionsOf } from '../circus/definition';
import { printDocument } from '../circus/document';
import { parseDocument } from '../circus/parser';
import { printTerm } from '../circus/print';
import { UINT8 } from '../circus/types';
import { inheritedData } from './data';
import { readModel, selectChart } from './read-model';
import { ChartBuilder, type ChartSpec, type Fields } from './testing/chart-builder';
import { outputsOf, refusalsOf, traceOf, warningsOf } from './testing/run-chart';
import { TalkingChart, say } from './testing/talking-chart';
import { chartModel } from './to-circus';

function fixture(name: string) {
  const file = `fixtures/cases/${name}/${name}.mdl`;
  return selectChart(readModel({ name: file, bytes: readFileSync(file) }), undefined);
}

const INHERITED = 'Inherit: Same as Simulink';
const oneState = (spec: ChartSpec, en = '') => new ChartBuilder('M', spec).state('A', { en });

describe('the cases', () => {
  test("the paper's example does not always give the absolute value", () => {
    const rows = [3, 4, -2, -5, 7, 7].map((u) => ({ u }));
    expect(outputsOf(fixture('AbsoluteValue'), rows).flat()).toEqual([0, 4, 4, 5, 5, 7]);
  });

  test('Heater remembers its level', () => {
    const rows = [
      [0, 0],
      [1, 0],
      [1, 10],
      [0, 10],
      [1, 18],
      [1, 95],
    ].map(([power = 0, temp = 0]) => ({ power, temp }));
    expect(outputsOf(fixture('Heater'), rows)).toEqual([
      [0, 0],
      [1, 1],
      [2, 4],
      [0, 18],
      [2, 1],
      [255, 31],
    ]);
  });

  test('Crossing lets a walker go once the lights are red', () => {
    const rows = Array.from({ length: 12 }, () => ({ button: 1 }));
    const [cars, walk] = [0, 1].map((i) => outputsOf(fixture('Crossing'), rows).map((y) => y[i]));
    expect(cars).toEqual([1, 1, 1, 1, 1, 2, 2, 3, 3, 3, 1, 1]);
    expect(walk).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0]);
  });
});

describe('the chart process', () => {
  const model = chartModel(fixture('Heater'));
  const bodyOf = (name: string) => definitionsOf(model.process).find((d) => d.name === name)?.body;

  test.each([
    [
      'Activate_Low',
      'state_status.High, state_status.Low, state_history.High, state_history.Low := false, true, false, true',
    ],
    ['DeactivateIn_On', 'state_status.High, state_status.Low := false, false'],
    ['Inputs', 'read_inputs → (i_power?x → v_power := uint8(x); i_temp?x → v_temp := x)'],
    ['condition_Off_On', 'evaluatecondition.t_Off_On!(v_power ≠ 0u8) → Skip'],
  ])('defines %s', (name, text) => {
    const bare = (printed: string) => printed.replace(/[()]/g, '');
    expect(bare(printTerm(bodyOf(name) ?? model.process, { width: 200 }))).toBe(bare(text));
  });

  test('lists exclusive states by name, and knows where each guard comes from', () => {
    expect(model.root.children.map(({ path }) => path)).toEqual(['Fault', 'Off', 'On']);
    const guard = [...model.origins].find(([term]) => printTerm(term) === 'v_temp > 90i16');
    expect(guard?.[1].element).toBe('transition On → Fault');
  });

  test('keeps apart states and data that share a name, and prints as Circus that parses', () => {
    const chart = new TalkingChart({ parallel: true });
    for (const parent of ['end', 'Talking']) {
      chart
        .state(parent)
        .state(`${parent}.Idle`, { parent, en: 'n = n + 1; fprintf("%d", n)', ex: 'send(E)' })
        .object('data', { name: 'n', scope: 'LOCAL_DATA' }, parent);
    }
    expect(traceOf(chart.state('end_Idle'), 1)).toEqual([
      '+end +end.Idle 1 +Talking +Talking.Idle 1 +end_Idle',
    ]);
    const text = printDocument([chartModel(chart.chart(), { forSimulation: true }).process]);
    expect(parseDocument(text, 'printed').definition('Talking')).toBeDefined();
  });
});

describe('data', () => {
  test('takes an inherited type from the caller, or else is double', () => {
    const chart = oneState(
      { inputs: { u: INHERITED }, outputs: { y: INHERITED } },
      'y = u + 200',
    ).chart();
    expect(inheritedData(chart).map(({ name }) => name)).toEqual(['u', 'y']);
    expect(outputsOf(chart, [{ u: 100 }])).toEqual([[300]]);
    expect(outputsOf(chart, [{ u: 100 }], { inheritedTypes: new Map([['y', UINT8]]) })).toEqual([
      [44],
    ]);
  });

  test('warns when an assignment suggests another type than the assumed one', () => {
    expect(warningsOf(oneState({ outputs: { y: INHERITED } }, 'y = true'))).toMatch(
      /may inherit boolean/,
    );
  });

  test("starts at its initial value, which may use constants; an input's means nothing", () => {
    const outputs = { y: 'uint8 = k / 2', z: 'boolean = true' };
    const chart = oneState({
      inputs: { u: 'boolean = anything' },
      outputs,
      constants: { k: 'double = 5' },
    });
    expect(outputsOf(chart.chart(), [{}])).toEqual([[3, 1]]);
  });

  test('in the oldest files has only a primitive type', () => {
    const y = { props: { type: { primitive: 'SF_UINT8_TYPE' } } };
    expect(outputsOf(oneState({ outputs: { y } }, 'y = 257').chart(), [{}])).toEqual([[1]]);
  });

  test.each<[Fields, RegExp]>([
    [{ dataType: 'Enum: Mode' }, /the enumeration Mode/],
    [{ scope: 'PARAMETER_DATA' }, /give it with --set x=/],
    [{ props: { array: { isDynamic: 1, size: '3' } } }, /variable size/],
    [{ props: { initialValue: 'gain' } }, /"gain"/],
    [{ message: { isMessage: 1 } }, /messages/],
  ])('%j is unsupported, but only if it is used', (x, message) => {
    const spec = { locals: { x }, outputs: { y: 'double' } };
    expect(refusalsOf(oneState(spec))).toEqual([]);
    expect(refusalsOf(oneState(spec, 'y = x'))).toEqual([expect.stringMatching(message)]);
  });

  test('cannot be assigned if it is an input, or be defined by itself', () => {
    expect(() => refusalsOf(oneState({ inputs: { u: 'double' } }, 'u = 1'))).toThrow(
      /state A: it assigns to the input u/,
    );
    const constants = { p: 'double = q', q: 'double = p' };
    expect(() => refusalsOf(oneState({ constants, outputs: { y: 'double = p' } }))).toThrow(
      /depends on itself/,
    );
  });
});

describe('settings', () => {
  test.each<[Fields, RegExp]>([
    [{ statesWhenEnabling: 'RESET' }, /reset when the chart is enabled/],
    [{ enableNonTerminalStates: 1 }, /super step/],
    [{ updateMethod: 'CONTINUOUS' }, /continuous time/],
    [{ stateMachineType: 'MOORE_MACHINE' }, /Moore/],
  ])('%j is unsupported', (properties, message) => {
    expect(refusalsOf(oneState({ properties }))).toEqual([expect.stringMatching(message)]);
  });

  test('one never seen is a warning, and a harmless one is not', () => {
    expect(
      warningsOf(oneState({ properties: { zoomFactor: 2, executeAtInitialization: 0 } })),
    ).toBe('');
    expect(warningsOf(oneState({ properties: { novelty: 1 } }))).toMatch(/"novelty" is unknown/);
  });

  test('all findings come at once', () => {
    const chart = oneState({}, 'log(1); other = 2')
      .object('event', { name: 'go', scope: 'IMPORTED_EVENT' })
      .object('gadget', { name: 'g' })
      .state('B', { label: 'B\nbind: x = 1', properties: { simulink: { isComponent: 1 } } })
      .transition('A', 'B', 'change(x)')
      .transition('B', 'A', '', { properties: { dst: { id: 0 } } });
    expect(refusalsOf(chart).map((refusal) => refusal.split(/[("]/)[0]?.trim())).toEqual([
      'gadget g: an object of this kind or in this position',
      'event go: an event with the scope IMPORTED_EVENT',
      'state B: an atomic subchart',
      'transition B → nothing: a dangling transition, which leads nowhere',
      'state A: the function',
      'state A:',
      'state B: code in a bind action',
      'transition A → B: a change event of anything but local or output data',
    ]);
  });
});

describe('structure', () => {
  const two = () => new TalkingChart().first('A').state('B');

  test('commented-out objects and notes do nothing', () => {
    const out = { properties: { comment: { xplicit: 1 } } };
    const chart = two()
      .state('Gone', { label: 'Gone\n)(', ...out })
      .state('note', { label: 'just words!', properties: { type: 'GROUP_STATE', isNoteBox: 1 } })
      .transition('A', 'Gone')
      .transition('A', 'A', '', out)
      .transition('A', 'B');
    expect(traceOf(chart, 2)).toEqual(['+A', '-A +B']);
  });

  test('a box is only a namespace', () => {
    const chart = two()
      .state('Box', { label: 'Box', properties: { type: 'GROUP_STATE' } })
      .state('C', { parent: 'Box', du: 'fprintf("%d", in(Box.C))' })
      .transition('A', 'C');
    expect(traceOf(chart, 3)).toEqual(['+A', '-A +C', '=C 1']);
    expect(warningsOf(chart)).toMatch(/box Box: unconfirmed/);
  });

  test('a split transition runs once, with the label of the whole', () => {
    const chart = two()
      .transition('A', 'A', `{${say('piece')}}`, {
        properties: { type: 'SUB', subLink: '[90 0 0]' },
      })
      .transition('A', 'B', `{${say('whole')}}`, { properties: { type: 'SUPER', id: 90 } });
    expect(traceOf(chart, 2)[1]).toBe('whole -A +B');
    expect(warningsOf(chart)).toMatch(/another label/);
  });

  test('a default transition among parallel states is allowed only if it does nothing', () => {
    const aiming = (label) =>
      new TalkingChart({ parallel: true }).state('A').state('B').transition(null, 'B', label);
    expect(traceOf(aiming(''), 1)).toEqual(['+A +B']);
    expect(refusalsOf(aiming('{n = 1;}'), { forSimulation: true })).toEqual([
      expect.stringMatching(/among parallel states/),
    ]);
  });

  test('a bind action runs nothing', () => {
    const label = `A\nbind: n, E\nen: ${say('in')}`;
    expect(traceOf(new TalkingChart().first('A', { label }), 2)).toEqual(['in', '']);
  });

  test('a default path that leaves its container is unsupported', () => {
    const chart = oneState({})
      .state('B')
      .junction('j', 'A')
      .transition(null, 'j')
      .transition('j', 'B');
    expect(refusalsOf(chart)).toEqual([expect.stringMatching(/default path that leaves/)]);
  });
});
