import { afterAll, beforeEach, expect, it } from 'vitest';
import { startZ3 } from '../../../wasm/z3-node';
import { Solver } from '../../solver/solver';
import { toModel } from './testing/chart';
import { hasGcc } from './testing/gcc';
import { judge, randomCase } from './testing/trial';

const solver = new Solver(startZ3);
afterAll(() => solver.close());
beforeEach(({ skip }) => skip(!hasGcc(), 'gcc is not installed'));

it('gives no verdict on mutated C that gcc contradicts', async () => {
  const results = [];
  for (const seed of ['1-3', '1-4', '1-5', '1-7', '1-8']) {
    const [unmutated, ...mutants] = await judge(randomCase(seed, 4), solver);
    expect(unmutated).toMatchObject({ verdict: 'proved', differs: false });
    results.push(...mutants);
  }
  const count = (wanted) => results.filter(({ verdict }) => verdict === wanted).length;
  expect(results.filter(({ isFalse }) => isFalse)).toEqual([]);
  expect(count('proved')).toBeGreaterThanOrEqual(5);
  expect(count('refuted')).toBeGreaterThanOrEqual(5);
  expect(count('error')).toBe(0);
});

it('notices both false verdicts when the prover is given another chart than gcc', async () => {
  const [right, wrong] = [randomCase('1-3', 0), randomCase('1-3', 0)];
  const target = wrong.chart.data.find(({ scope }) => scope === 'output');
  const [first] = right.programs;
  wrong.chart.root.children.forEach((state) => state.entry.push({ target, value: '77' }));

  const proved = await judge(
    { chart: wrong.chart, programs: [first] },
    solver,
    toModel(right.chart),
  );
  expect(proved).toMatchObject([{ verdict: 'proved', isFalse: true }]);
  const refuted = await judge(right, solver, toModel(wrong.chart));
  expect(refuted).toMatchObject([{ verdict: 'refuted', isFalse: true }]);
});
