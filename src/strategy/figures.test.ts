import { describe, expect, it } from 'vitest';
import { printTerm } from '../circus/print';
import { caseProblem } from '../proof/testing/prove';
import { contextOf } from './context';
import { Derivation, initialState } from './derivation';
import { phaseOf, strategy } from './strategy';
import { stepsOf } from './tactic';

const problem = await caseProblem('AbsoluteValue/paper.c');
const proof = new Derivation(initialState(problem.chart.process));
const steps = [...stepsOf(strategy(proof, contextOf(problem)))].filter(Boolean);

const text = (step) => printTerm(step.after.calculation.theorem.right, { width: Infinity });
const endOf = (phase) => text(steps.findLast((step) => phaseOf(step.before) === phase));
const SERVING_LOOP = 'μ Y • (CAllActions; Y) □ end_cycle → Skip';
const SETS = '⟦ConcreteState | interface ∪ ⦃end_cycle⦄ | Result⟧';

describe("the derivation of the paper's example passes through its figures", () => {
  it('the retrieve relation', () => {
    const simulation = steps.find(({ rule }) => rule.law?.name === 'Forward simulation');
    const relation = printTerm(simulation.rule.bindings.R, { width: Infinity });
    expect(relation).toContain(
      'state_status.P = (AbsoluteValue_DWork.is_c1_AbsoluteValue = AbsoluteValue_IN_P)',
    );
    expect(relation).toContain('v_u = AbsoluteValue_U.u ∧ v_y = AbsoluteValue_B.y');
  });

  it('the data-refined process', () => {
    expect(endOf(0)).toBe(
      `(Simulator ⟦interface ∪ ⦃end_cycle⦄⟧ begin state ConcreteState • CInitState; (μ X • (${SERVING_LOOP}); X) end) \\ interface`,
    );
  });

  it('the merged main action', () => {
    const merged = steps.find(({ rule }) => rule.law?.name === 'Process hiding');
    expect(text(merged)).toContain(
      `((CInitState; (μ X • (${SERVING_LOOP}); X)) ${SETS} (μ X • Step; X)) \\ interface`,
    );
  });

  it('the normal form', () => {
    expect(endOf(1)).toContain(
      `• CInitState; (μ X • (((${SERVING_LOOP}) ${SETS} Step) \\ interface); X) end`,
    );
  });

  it('a sequential action, and at last the implementation itself', () => {
    expect(endOf(2)).not.toContain('⟦');
    expect(endOf(3)).not.toContain('outcome');
    expect(proof.term).toBe(problem.implementation);
  });
});
