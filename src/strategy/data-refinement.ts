/** Phase 1: the chart process takes on the state of the C, through the retrieve relation. */
import { and, constant, eq, sequence, set } from '../circus/build';
import { arg, elements, items, make, members, type Term } from '../circus/term';
import type { Context } from './context';
import type { Derivation } from './derivation';
import { concreteAssignments, concreteExpression } from './retrieve';
import { start } from './shapes';
import { Simulation, type Change } from './simulate';
import { Stuck, type Tactic } from './tactic';

function changeOf({ retrieve, chartOrigins }: Context, abstract: Term, concrete: Term): Change {
  const { representations } = retrieve;
  const equations = [...representations].map(([component, { value }]) => eq(component, value));
  const keepOrigin = (old: Term, made: readonly Term[]): void => {
    const origin = chartOrigins.get(old);
    if (origin) for (const term of made) chartOrigins.set(term, origin);
  };
  const expression = (old: Term): Term => {
    const made = concreteExpression(retrieve, old);
    keepOrigin(old, [made]);
    return made;
  };
  const assignment = (old: Term): Term => {
    const sources = elements(arg(old, 1)).map(expression);
    const values = elements(arg(old, 0)).map((target, i) => [target, sources[i] as Term] as const);
    const made = sequence(concreteAssignments(retrieve, values));
    keepOrigin(old, items(made));
    return made;
  };
  return {
    relation: make('retrieve', [abstract, concrete, and(equations)]),
    expression,
    assignment,
  };
}

export function* refineData(proof: Derivation, context: Context): Tactic {
  const { representations } = context.retrieve;
  proof.move = 'Open the definition of the chart';
  if (proof.term.op === 'call') yield proof.unfold(start([]), proof.term);
  const isChartProcess = (term: Term): boolean => {
    const process = term.definition?.body ?? term;
    return (
      process.op === 'process' && members(arg(process, 0)).some((name) => representations.has(name))
    );
  };
  const side = proof.term.args[0]?.args.findIndex(isChartProcess) ?? -1;
  if (side < 0)
    throw new Stuck('The chart process is not in parallel with the Simulator.', {
      chart: proof.term,
    });
  const path = [0, side];
  if (proof.at(path).op === 'call') yield proof.unfold(start(path), proof.at(path));

  proof.move = 'Data-refine the main action';
  const holders = new Set([...representations.values()].map(({ holder }) => holder));
  const concrete = constant('ConcreteState', set([...holders]));
  const simulation = new Simulation(changeOf(context, arg(proof.at(path), 0), concrete));
  yield simulation.refine(proof, path, concrete);
}
