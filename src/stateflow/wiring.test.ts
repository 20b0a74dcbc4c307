import { expect, test } from 'vitest';
import { Unsupported } from '../circus/diagnostics';
import { readModel, selectChart } from './read-model';
import { ChartBuilder } from './testing/chart-builder';
import { portWiring } from './wiring';

const block = (type: string, name: string, ...rows: string[]) =>
  ['Block {', `BlockType ${type}`, `Name "${name}"`, ...rows, '}'].join('\n');
const end = (side: string, at: string) =>
  at.replace(/(.*):(.*)/, `${side}Block "$1"\n${side}Port $2`);
const line = (from: string, to: string[], ...rows: string[]) =>
  [
    'Line {',
    end('Src', from),
    ...rows,
    ...to.map((at) => `Branch {\n${end('Dst', at)}\n}`),
    '}',
  ].join('\n');
const system = (...parts: string[]) => ['System {', ...parts, '}'].join('\n');

function wiringOf(root: string, properties = {}) {
  const ports = { inputs: { a: 'uint8', b: 'uint8' }, outputs: { y: 'uint8', z: 'uint8' } };
  const text = new ChartBuilder('M', { ...ports, properties }).text();
  const whole = `Model {\n${root}\n}\n${text.slice(text.indexOf('Stateflow {'))}`;
  const model = readModel({ name: 'M.mdl', bytes: new TextEncoder().encode(whole) });
  return portWiring(model, selectChart(model, undefined));
}

test('follows the lines, whatever the blocks are called', () => {
  const wiring = wiringOf(
    system(
      block('Inport', 'b', 'Port "2"', 'OutDataTypeStr "uint8"'),
      block('Gain', 'Twice'),
      block('SubSystem', 'Chart'),
      block('Outport', 'z', 'OutDataTypeStr "Inherit: auto"'),
      block('Scope', 'View'),
      line('b:1', ['Twice:1', 'Chart:1']),
      line('Twice:1', ['Chart:2']),
      line('Chart:1', ['z:1', 'View:1'], 'Name "speed"'),
    ),
  );
  expect(wiring).toMatchObject({
    inputs: [
      { name: 'a', source: { kind: 'root', block: 'b', port: 2, dataType: 'uint8' } },
      { name: 'b', source: { kind: 'block', type: 'Gain', block: 'Twice' } },
    ],
    outputs: [
      {
        name: 'y',
        destinations: [
          { kind: 'root', block: 'z', port: 1, dataType: undefined, signal: 'speed' },
          { kind: 'block', type: 'Scope' },
        ],
      },
      { name: 'z', destinations: [] },
    ],
    subsystems: [],
    sampleTime: undefined,
    conditions: [],
  });
});

test('goes out through subsystems, and says what decides when the chart runs', () => {
  const inner = system(
    block('Inport', 'In2', 'Port "2"'),
    block('EnablePort', 'Enable'),
    block('SubSystem', 'Chart', 'Commented "on"'),
    block('Outport', 'Out1'),
    line('In2:1', ['Chart:1']),
    line('Chart:2', ['Out1:1']),
  );
  const root = system(
    block('Inport', 'gate'),
    block('Inport', 'u', 'Port "2"'),
    block('SubSystem', 'on/off', inner),
    block('Outport', 'result'),
    line('gate:1', ['on/off:enable', 'on/off:1']),
    line('u:1', ['on/off:2']),
    line('on/off:1', ['result:1']),
  );
  const properties = { name: 'on//off/Chart', updateMethod: 'DISCRETE', sampleTime: '0.5' };
  expect(wiringOf(root, properties)).toMatchObject({
    inputs: [{ source: { block: 'u' } }, { source: undefined }],
    outputs: [{ destinations: [] }, { destinations: [{ kind: 'root', block: 'result' }] }],
    subsystems: ['on/off'],
    sampleTime: '0.5',
    conditions: ['The block "on/off" has an enable port.', 'The block "Chart" is commented out.'],
  });
});

test("numbers the ports as the blocks inside the chart's own block do", () => {
  const inside = system(block('Inport', ' a', 'Port "2"'), block('Inport', 'b'));
  const root = system(
    block('Inport', 'u'),
    block('SubSystem', 'Chart', inside),
    line('u:1', ['Chart:1']),
  );
  expect(wiringOf(root).inputs.map(({ source }) => source?.block)).toEqual([undefined, 'u']);
});

test('a chart with no block is unsupported', () => {
  expect(() => wiringOf(system())).toThrow(Unsupported);
});
