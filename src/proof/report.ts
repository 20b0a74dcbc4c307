/** The verdict, and the words that go with it. */
import { and } from '../circus/build';
import { InputError, Unsupported, describePlace, type Place } from '../circus/diagnostics';
import { printTerm } from '../circus/print';
import { arg, subterm, subterms, type Term } from '../circus/term';
import { provesClaim } from '../goal/claim';
import { laws } from '../kernel/laws';
import type { Refinement } from '../kernel/grounds';
import { conjuncts } from '../kernel/logic/simplify';
import { blame } from '../strategy/blame';
import { placeAt } from '../strategy/code-lines';
import type { Context } from '../strategy/context';
import type { Found } from '../strategy/counterexample';
import type { ProofState, Step } from '../strategy/derivation';
import { concreteExpression } from '../strategy/retrieve';
import { PHASES, phaseOf } from '../strategy/strategy';
import type { OpenGoal, Stuck } from '../strategy/tactic';
import type { Ending } from './branch';
import { chartInputsIn } from './simulation-replay';
import type { Counterexample, Report } from './views';

type Outcome = Pick<Report, 'verdict' | 'message'>;

export function failureReport(error: unknown): Report {
  const isExpected = error instanceof InputError || error instanceof Unsupported;
  const text = error instanceof Error ? error.message : String(error);
  return {
    verdict: error instanceof Unsupported ? 'unsupported' : 'error',
    message: isExpected ? text : `An internal fault of chartproof stopped the work: ${text}`,
    scope: '',
    assumptions: [],
    warnings: [],
    phases: [],
    solverCalls: 0,
    counterexample: null,
    binding: [],
    refinementLaws: [],
  };
}

function fragment(label: string, term: Term | undefined, place?: Place): string[] {
  if (!term) return [];
  const text = printTerm(term, { width: 90, budget: 80 }).replaceAll('\n', '\n  ');
  return [`${label}${place ? ` (near ${describePlace(place)})` : ''}:\n  ${text}`];
}

function firstPlace(term: Term | undefined, origins: ReadonlyMap<Term, Place>): Place | undefined {
  const parts = term ? [term, ...term.args, ...subterms(term)] : [];
  return parts.map((part) => origins.get(part)).find(Boolean);
}

function codePlace({ code: term, position }: OpenGoal, { code }: Context): Place | undefined {
  if (!position) return firstPlace(term, code.origins);
  const block = subterm(code.process, position.path);
  const index = Math.min(position.offset, block.args.length - 1);
  return placeAt(
    code.process,
    block.op === 'sequence' ? [...position.path, index] : position.path,
    code.origins,
  );
}

function stuckMessage(stuck: Stuck, state: ProofState, context: Context): string {
  const goal = stuck.goal ?? { chart: state.calculation.theorem.right };
  const advice =
    'If the C is right, it relies on a fact that was not found: give it as an invariant, or as an assumption on the inputs.';
  return [
    `Stuck in ${PHASES[phaseOf(state)]?.name.toLowerCase()}. ${stuck.message}`,
    ...fragment('Chart', goal.chart, firstPlace(goal.chart, context.chartOrigins)),
    ...fragment('C', goal.code, codePlace(goal, context)),
    ...fragment(
      'Known here, the latest first',
      goal.assumed && and(conjuncts(goal.assumed).toReversed()),
    ),
    ...(goal.code ? [advice] : []),
  ].join('\n');
}

export function counterexampleOf({ cycles, ...found }: Found, context: Context): Counterexample {
  const output = context.problem.chart.data.find(
    ({ name, scope }) => name === found.output && scope === 'output',
  );
  const { chart, code } = blame(context, cycles, output?.channel as Term);
  return {
    ...found,
    chartInputs: chartInputsIn(context.problem.chart, cycles),
    chartPlace: chart ? describePlace(chart) : null,
    codePlace: code ? describePlace(code) : null,
  };
}

function differenceOutcome(found: Counterexample, { problem }: Context): Outcome {
  const { inputs, output, chartValue, codeValue, chartPlace, codePlace } = found;
  const lines = [
    `In step ${inputs.length} of this run, the chart gives ${output} = ${chartValue} and the C gives ${codeValue}.`,
    ...(chartPlace ? [`The chart is at ${chartPlace}.`] : []),
    ...(codePlace ? [`The C is at ${codePlace}.`] : []),
  ];
  if (problem.mayRefute) return { verdict: 'refuted', message: lines.join('\n') };
  const doubt =
    'That need not be a fault in the C: part of the goal is guessed, or left out. See the scope and the assumptions.';
  return { verdict: 'stuck', message: [...lines, doubt].join('\n') };
}

function outcomeOf(context: Context, { state, ending, phase }: Standing): Outcome {
  const { problem } = context;
  if (!state.calculation.outer && provesClaim(problem, state.calculation.theorem)) {
    const message = `The C implements the chart ${problem.chart.name}, for every input sequence of every length.`;
    return { verdict: 'proved', message };
  }
  const obstacle = ending?.obstacle;
  if (obstacle instanceof Unsupported) return { verdict: 'unsupported', message: obstacle.message };
  if (obstacle) return { verdict: 'stuck', message: stuckMessage(obstacle, state, context) };
  return {
    verdict: 'stuck',
    message: `The proof stops, unfinished, in ${PHASES[phase]?.name.toLowerCase()}.`,
  };
}

function warningsOf(refinements: readonly Refinement[]): string[] {
  const warnings = refinements.flatMap(({ law, statement }) => {
    if (law !== laws.dropFault) return [];
    return `A fault of the chart was not shown to be unreachable (${arg(statement, 0).name}). After it, nothing is claimed of the C.`;
  });
  return [...new Set(warnings)];
}

/** An invariant that the user gave is only a hint, so a proof can do without one that fails. */
function unprovedInvariants({ problem, retrieve }: Context, steps: readonly Step[]): string[] {
  const proved = steps.flatMap(({ rule }) => {
    if (rule.kind !== 'law') return [];
    if (rule.law === laws.loopInvariant) return conjuncts(rule.bindings['p'] as Term);
    return rule.law === laws.simulationFromStart ? conjuncts(rule.bindings['R'] as Term) : [];
  });
  return problem.invariants
    .filter(
      ({ predicate }) =>
        !conjuncts(concreteExpression(retrieve, predicate)).every((part) => proved.includes(part)),
    )
    .map(({ text }) => `The invariant ${text} was not proved, and nothing rests on it.`);
}

export function stepsByPhase(steps: readonly Step[]): number[] {
  const phases = steps.map((step) => phaseOf(step.before));
  return PHASES.map((_, phase) => phases.filter((other) => other === phase).length);
}

export interface Standing {
  readonly state: ProofState;
  /** Present if the strategy has no step from `state`. */
  readonly ending: Ending | undefined;
  readonly phase: number;
  readonly steps: readonly Step[];
  readonly counterexample: Counterexample | undefined;
  readonly warnings: readonly string[];
}

export function reportOn(context: Context, standing: Standing): Report {
  const { problem } = context;
  const outcome = outcomeOf(context, standing);
  const counterexample = outcome.verdict === 'proved' ? undefined : standing.counterexample;
  const { theorem } = standing.state.calculation;
  const refinements = theorem.refinements();
  const counts = stepsByPhase(standing.steps);
  const uses = new Map<string, number>();
  for (const { law } of refinements) {
    const name = law?.name ?? 'Fixed-point induction';
    uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return {
    ...(counterexample ? differenceOutcome(counterexample, context) : outcome),
    scope: problem.scope,
    assumptions: problem.assumptions,
    warnings: [
      ...new Set([...problem.warnings, ...problem.chart.warnings]),
      ...warningsOf(refinements),
      ...(standing.ending ? unprovedInvariants(context, standing.steps) : []),
      ...standing.warnings,
    ],
    phases: PHASES.map(({ name }, phase) => ({ name, steps: counts[phase] ?? 0 })),
    solverCalls: new Set(theorem.solverCalls().map(({ predicate }) => predicate)).size,
    counterexample: counterexample ?? null,
    binding: problem.ports.map((port) => ({ chart: port.chartName, code: port.variable.name })),
    refinementLaws: [...uses].map(([name, count]) => ({ name, uses: count })),
  };
}
