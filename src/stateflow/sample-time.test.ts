import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readModel, selectChart } from './read-model';
import { ChartBuilder } from './testing/chart-builder';
import { chartModel } from './to-circus';

const FIXED = 'Solver "FixedStepDiscrete"\n';
const AUTO = `${FIXED}FixedStep "auto"\n`;
const block = (type, time) =>
  `Block {\nBlockType ${type}\nName "b${time}"\nSampleTime "${time}"\n}\n`;

/** What the model assumes of the step, for a chart whose model has these settings and blocks. */
function assumed(settings, { blocks = '', properties = {}, inport = '', ...options } = {}) {
  const text = new ChartBuilder('M', { inputs: { u: 'double' }, properties })
    .state('A')
    .transition('A', 'A', 'after(1, sec)')
    .text()
    .replace('System {\n', () => `${settings}\nSystem {\n${blocks}`)
    .replace(/BlockType "Inport"\n/, `$&${inport}\n`);
  const model = readModel({ name: 'M.mdl', bytes: strToU8(text) });
  const { assumptions, warnings, isInDoubt } = chartModel(selectChart(model, undefined), options);
  return [...assumptions, ...warnings, ...(isInDoubt ? ['in doubt'] : [])].join('\n');
}

describe('the length of a step', () => {
  const discrete = (sampleTime) => ({ properties: { updateMethod: 'DISCRETE', sampleTime } });
  const tenth = `${FIXED}FixedStep "0.1"`;

  test.each([
    [tenth, {}, /takes 0.1 s: that is the solver's fixed step.$/],
    [tenth, { sampleTime: 2, ...discrete('0.5') }, /takes 2 s: it was given.$/],
    [tenth, discrete('[1/2 0]'), /takes 0.5 s: that is the chart's own/],
    [tenth, discrete('-1'), /takes 0.1 s/],
    [tenth, { properties: { sampleTime: '3' } }, /takes 0.1 s/],
    [tenth, { inport: 'SampleTime "0.4"' }, /takes 0.4 s: .* rate of its inputs.$/],
    [tenth, { blocks: block('UnitDelay', '0.4') }, /takes 0.1 s.*\n.*unconfirmed.*several rates/],
    [`${FIXED}FixedStep "2*Ts"`, { values: new Map([['Ts', '1e-3']]) }, /takes 0.002 s/],
    [`${AUTO}StopTime "10.0"`, {}, /takes 0.2 s: .* fiftieth.*$/],
    [
      `${AUTO}StartTime "1"\nStopTime "26"`,
      {},
      /takes 0.5 s.*\n.*follows from the stop time.*\nin doubt$/,
    ],
    [AUTO, { blocks: block('TriggerPort', '1') }, /takes 0.2 s/],
    [AUTO, { blocks: block('Reference', '5').replace('SampleTime', 'sample_time') }, /takes 5 s/],
    [`${AUTO}StopTime "Inf"`, {}, /takes 0.2 s: .* no stop time/],
    [AUTO, { blocks: block('UnitDelay', '0.3') + block('UnitDelay', '0.2') }, /takes 0.1 s/],
    [AUTO, { blocks: block('UnitDelay', '[0.5 0.25]') }, /takes 0.25 s/],
  ])('with %j and %j', (settings, more, expected) => {
    expect(assumed(settings, more)).toMatch(expected);
  });

  test.each([
    ['', {}, /does not name its solver/],
    ['Solver "ode45"\nFixedStep "0.1"', {}, /ode45 has a variable step/],
    [`${FIXED}FixedStep "Ts"`, {}, /"Ts" is not a known positive number/],
    [AUTO, { blocks: block('Sin', '0') }, /the block "b0" may set it/],
    [tenth, { sampleTime: 0 }, /must be a positive number/],
  ])('has to be given with %j and %j', (settings, more, expected) => {
    expect(() => assumed(settings, more)).toThrow(expected);
    expect(() => assumed(settings, more)).toThrow('--sample-time');
  });
});

describe('of several configurations, the active one counts', () => {
  const stepOf = (bytes) => readModel({ name: 'M', bytes }).configuration.get('FixedStep');

  test('in text', () => {
    const set = (id) =>
      `Simulink.ConfigSet {\n$ObjectID ${id}\nSimulink.SolverCC {\nFixedStep "${id}"\n}\n}\n`;
    const active = 'Simulink.ConfigSet {\n$PropName "ActiveConfigurationSet"\n$ObjectID 2\n}\n';
    expect(stepOf(strToU8(`Model {\nArray {\n${set(1)}${set(2)}}\n${active}}\n`))).toBe('2');
  });

  test('in a package', () => {
    const set = (step) =>
      `<ConfigSet><Object ClassName="Simulink.ConfigSet"><P Name="FixedStep">${step}</P></Object></ConfigSet>`;
    const parts = {
      'simulink/blockdiagram.xml': '<ModelInformation><Model/></ModelInformation>',
      'simulink/configSetInfo.xml': `<ConfigSetInfo><ConfigSet PartName="/simulink/configSet0.xml"/>
        <ConfigSet PartName="/simulink/configSet1.xml" Active="true"/></ConfigSetInfo>`,
      'simulink/configSet0.xml': set(1),
      'simulink/configSet1.xml': set(2),
    };
    const files = Object.entries(parts).map(([name, text]) => [name, strToU8(text)]);
    expect(stepOf(zipSync(Object.fromEntries(files)))).toBe('2');
  });
});
