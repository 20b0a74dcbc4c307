import { Theorem } from '../kernel/theorem';
import { Solver } from '../solver/solver';
import type { Problem } from './problem';

/** Whether the kernel has proved this very problem, with nothing assumed and nothing left open. */
export function provesClaim(problem: Problem, theorem: unknown): boolean {
  if (!Theorem.isGenuine(theorem)) return false;
  const { op, args } = theorem.statement;
  return (
    (op === 'refines' || op === 'equals') &&
    args[0] === problem.chart.process &&
    args[1] === problem.implementation &&
    theorem.hypotheses.length === 0 &&
    theorem.obligations.length === 0 &&
    theorem.solverCalls().every(({ solver }) => Solver.isGenuine(solver))
  );
}
