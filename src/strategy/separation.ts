/**
 * A variable that both sides have may still differ between rounds, where its value cannot matter: the
 * C drops a dead store, say. The chart then gets a copy of its own, to be related to the C's.
 */
import { and, constant, eq, implies, not, numeral, sequence, set, variable } from '../circus/build';
import { substitute } from '../circus/substitute';
import { arg, make, members, rebuild, type Term } from '../circus/term';
import { sameValue } from '../circus/values';
import { effectOf, valueAfter } from '../kernel/logic/effect';
import { simplify } from '../kernel/logic/simplify';
import type { Context } from './context';
import type { Derivation } from './derivation';
import { normalFormOf } from './shapes';
import { Simulation } from './simulate';
import type { Tactic } from './tactic';
import { sampleRounds } from './trial-runs';

function* variablesThatDiffer(chart: Term, { code, problem }: Context): Tactic<Term[]> {
  const shared = members(arg(chart, 0)).filter((name) =>
    members(arg(code.process, 0)).includes(name),
  );
  const starts = [normalFormOf(chart), code].map((side) => effectOf(sequence(side.initialisation)));
  const differing = new Set(
    shared.filter(
      (name) =>
        new Set(starts.map((effect) => effect && simplify(valueAfter(effect, name)))).size > 1,
    ),
  );
  yield sampleRounds([chart, code.process], problem.chart.endCycle, (inChart, inCode) => {
    for (const name of shared)
      if (!sameValue(inChart(name) ?? [], inCode(name) ?? [])) differing.add(name);
  });
  return [...differing];
}

/** Returns the context as it reads afterwards, and guesses at how each copy follows the original. */
export function* separateVariables(proof: Derivation, context: Context): Tactic<[Context, Term[]]> {
  const differing = yield* variablesThatDiffer(proof.term, context);
  if (differing.length === 0) return [context, []];
  const copies = new Map(
    differing.map((name) => [name, variable(`chart.${name.name}`, name.type)]),
  );
  const renamed = (term: Term): Term => substitute(term, copies);
  const state = members(arg(proof.term, 0)).map(renamed);
  const simulation = new Simulation({
    relation: make('retrieve', [
      set(differing),
      set([...copies.values()]),
      and([...copies].map(([name, copy]) => eq(name, copy))),
    ]),
    assignment: (assignment) => rebuild(assignment, assignment.args.map(renamed)),
    expression: renamed,
  });
  yield simulation.refine(proof, [], constant('ConcreteState', set(state)));

  const entries = [...context.retrieve.representations].map(
    ([component, held]) =>
      [component, { ...held, holder: renamed(held.holder), value: renamed(held.value) }] as const,
  );
  const activities = entries.flatMap(([, { value }]) => (value.type.kind === 'bool' ? value : []));
  const guesses = [...copies].flatMap(([name, copy]) => {
    const isSet = (holder: Term): Term => not(eq(holder, numeral(holder.type, 0)));
    const asFlags = name.type.kind === 'machine' ? [eq(isSet(copy), isSet(name))] : [];
    return [...asFlags, ...activities.map((isActive) => implies(isActive, eq(copy, name)))];
  });
  return [
    { ...context, retrieve: { ...context.retrieve, representations: new Map(entries) } },
    guesses,
  ];
}
