import { expect, test } from 'vitest';
import { make } from '../circus/term';
import { Theorem } from '../kernel/theorem';
import { provesClaim } from './claim';
import { loadProblem } from './testing/load';

const folder = 'fixtures/cases/AbsoluteValue';
const problem = await loadProblem(`${folder}/AbsoluteValue.mdl`, [`${folder}/plain.c`]);
const { process } = problem.chart;

test('a theorem counts only for the very two sides that it relates, in their order', () => {
  const unfolding = Theorem.copyRule(process);
  const easy = { ...problem, implementation: unfolding.right };
  expect(provesClaim(easy, unfolding)).toBe(true);
  expect(provesClaim(easy, Theorem.symmetry(unfolding))).toBe(false);
  expect(provesClaim(problem, unfolding)).toBe(false);
  expect(provesClaim(problem, Theorem.reflexivity(problem.implementation))).toBe(false);
});

test('an object that only looks like a theorem does not count', () => {
  const statement = make('refines', [process, problem.implementation]);
  const lookalike = { statement, hypotheses: [], obligations: [] };
  expect(provesClaim(problem, lookalike)).toBe(false);
  expect(provesClaim(problem, Object.setPrototypeOf(lookalike, Theorem.prototype))).toBe(false);
});
