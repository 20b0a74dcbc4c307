import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Unsupported } from '../circus/diagnostics';
import { ChartBuilder } from '../stateflow/testing/chart-builder';
import { simulate } from './simulate';

const MODEL = 'fixtures/cases/AbsoluteValue/AbsoluteValue.mdl';
const scratch = mkdtempSync(join(tmpdir(), 'simulate-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(name: string, text: string) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

test('gives the outputs and active states of each step', () => {
  const inputs = write('u.csv', 'u\n-3\n-4\n5\n');
  expect(simulate(MODEL, { inputs })).toMatchObject({
    exitCode: 0,
    text: expect.stringMatching(/^step +u +y +active\n1 +-3 +0 +N\n2 +-4 +4 +N\n/),
    json: {
      steps: [
        { outputs: { y: 0 }, active: ['N'] },
        { outputs: { y: 4 }, active: ['N'] },
        { outputs: { y: 4 }, active: ['P'] },
      ],
      printed: [],
    },
  });
  expect(simulate(MODEL, { inputs, steps: 2 }).json).toHaveProperty('steps.length', 2);
  expect(() => simulate(MODEL, { inputs, steps: 4 })).toThrow('inputs for 3 of the 4 steps');
});

test('a fault is an error with its step', () => {
  const chart = new ChartBuilder('m').state('A').state('B').transition(null, 'A', '[false]');
  expect(simulate(write('m.mdl', chart.text()), {})).toMatchObject({
    exitCode: 4,
    json: { verdict: 'error', step: 1, message: expect.stringContaining('state inconsistency') },
  });
});

test('of several charts that cannot run together, one must be chosen', () => {
  const spare = 'chart {\nid 90\nname "Spare"\n}\n';
  const text = new ChartBuilder('m')
    .state('A')
    .text()
    .replace(/^\s*chart \{/m, `${spare}$&`);
  const model = write('two.mdl', text);
  expect(() => simulate(model, {})).toThrow(Unsupported);
  expect(simulate(model, { chart: 'Chart', steps: 1 }).json).toHaveProperty('steps', [
    { outputs: {}, active: ['A'] },
  ]);
});
