import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sameValue } from '../circus/values';
import { loadProblem } from '../goal/testing/load';
import { runCycles } from '../semantics/run';
import { findCounterexample } from './counterexample';

const CASES = 'fixtures/cases';
const ROWS = readFileSync(`${CASES}/cases.tsv`, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split('\t'));
const casesThatAre = (verdict) =>
  ROWS.filter(([, , options, expected]) => options === '' && expected === verdict);

function load(chart, source, options = {}) {
  return loadProblem(`${CASES}/${chart}/${chart}.mdl`, [`${CASES}/${chart}/${source}`], options);
}

function search(problem) {
  const steps = findCounterexample(problem);
  for (let pauses = 0; ; pauses++) {
    const { done, value } = steps.next();
    if (done) return { found: value, pauses };
  }
}

/** Replays what was reported, from its JSON form. */
function lastOutputs({ chart, implementation }, { inputs, output }) {
  const channelOf = (name) => chart.data.find((data) => data.name === name).channel;
  const read = (name, value) => {
    const { kind } = channelOf(name).type.fields[0];
    return kind === 'float' ? Number(value) : kind === 'bool' ? value === 1 : BigInt(value);
  };
  const cycles = inputs.map(
    (step) => new Map(Object.entries(step).map(([name, v]) => [channelOf(name), read(name, v)])),
  );
  return [chart.process, implementation].map((model) =>
    runCycles(model, cycles, chart.endCycle).at(-1).outputs.get(channelOf(output).name),
  );
}

test.each(casesThatAre('refuted'))('%s/%s is refuted by a short run', async (chart, source) => {
  const problem = await load(chart, source);
  const { found } = search(problem);
  expect(found.inputs.length).toBeLessThan(20);
  const outputs = lastOutputs(problem, JSON.parse(JSON.stringify(found)));
  expect(sameValue(...outputs)).toBe(false);
  expect(outputs.map(Number)).toEqual([found.chartValue, found.codeValue].map(Number));
});

test.each(casesThatAre('proved'))('%s/%s is not refuted', async (chart, source) => {
  const { found, pauses } = search(await load(chart, source));
  expect(found).toBeUndefined();
  expect(pauses).toBeGreaterThan(10);
});

test('a value that JSON lacks is a string', async () => {
  const { found } = search(await load('AbsoluteValue', 'negated-guard.c'));
  expect(found.inputs).toContainEqual({ u: 'NaN' });
});
