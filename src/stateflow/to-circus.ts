/** A chart as the Circus process `(Simulator ⟦interface ∪ ⦃end_cycle⦄⟧ P_Chart) \ interface`. */
import * as build from '../circus/build';
import { call, choice, constant, prefix, sequence, set, union } from '../circus/build';
import { complete, declare, define } from '../circus/definition';
import type { Place } from '../circus/diagnostics';
import { make, type Term } from '../circus/term';
import { Activity } from './activity';
import { pathOf, type Chart } from './chart';
import type { ChartModel, DataLayout, StateLayout } from './chart-model';
import { CArithmetic } from './code/c-arithmetic';
import { Samples } from './code/changes';
import { Expansions } from './code/expansions';
import { MatlabArithmetic } from './code/matlab-arithmetic';
import type { Context } from './code/context';
import { Assembler } from './code/steps';
import { counterActions } from './counter-actions';
import { Counters } from './counters';
import { DataTable, readInput } from './data';
import type { DataOptions } from './data-options';
import { eventPorts } from './event-ports';
import { EventTable } from './event-table';
import { Findings } from './findings';
import { LabelActions, type Definer } from './label-actions';
import { Names } from './names';
import { checkPaths, reentriesOf } from './paths';
import { reentryActions } from './reentry';
import { stepSizeOf } from './sample-time';
import { checkSettings, dialectOf, isOn } from './settings';
import { simulatorScope } from './simulator';
import { structureOf, type Node, type Structure } from './structure';
import { structureActions } from './structure-actions';
import { bare, predicateOf, type Surround } from './surroundings';
import { Vocabulary, recordedOf, statusOf } from './vocabulary';
import { changeDetection, entryAtStart, outputReset } from './wake-up';

export interface ChartOptions extends DataOptions {
  /** Other execution rules than those of `simulator.circus`. */
  readonly simulatorText?: string;
  /** What stands between the chart's ports and the visible channels. By default, nothing. */
  readonly surround?: Surround;
  /** The length of a step in seconds, in place of the one that the model gives. */
  readonly sampleTime?: number;
  /** Whether the caller feeds and observes the ports of events. A simulation always does. */
  readonly withEventPorts?: boolean;
}

export function chartModel(chart: Chart, options: ChartOptions = {}): ChartModel {
  const findings = new Findings();
  checkSettings(chart, findings);
  const structure = structureOf(chart, findings);
  checkPaths(structure, findings);

  const activity = new Activity(structure, findings);
  const enumerations = activity.enumerations(options);
  const context = contextOf(chart, structure, { ...options, enumerations }, findings);
  const { vocabulary, origins } = context;
  if (!options.withEventPorts && !options.forSimulation) refuseEventPorts(context);
  const { surround = bare } = options;
  const { chartProcess, data } = buildChartProcess(chart, structure, context, activity, surround);
  findings.throwIfUnsupported();

  const [hidden, endCycle] = [vocabulary.term('interface'), vocabulary.term('end_cycle')];
  const shared = union(hidden, set([endCycle]));
  const together = make('processParallel', [call(vocabulary.simulator), shared, chartProcess]);
  const { name } = structure.root;
  return {
    name,
    process: call(define(name, [], build.hide(together, hidden))),
    root: layoutOf(structure.root, undefined, context.counters),
    data,
    endCycle,
    origins,
    assumptions: context.counters.assumptions,
    warnings: findings.warnings,
  };
}

function refuseEventPorts({ events, findings }: Context): void {
  for (const { place } of events.inputs) findings.unsupported(place, 'input events in a proof');
  for (const { place } of events.outputs) findings.unsupported(place, 'output events in a proof');
}

function contextOf(
  chart: Chart,
  { nodes }: Structure,
  options: ChartOptions,
  findings: Findings,
): Context {
  const { intBits = 32, forSimulation = false } = options;
  const vocabulary = new Vocabulary(chart, simulatorScope(options.simulatorText));
  const saturates = isOn(chart.root, 'saturateOnIntegerOverflow');
  const isC = chart.language === 'C';
  return {
    findings,
    forSimulation,
    temporaries: new Names(),
    expansions: new Expansions(),
    dialect: dialectOf(chart),
    arithmetic: isC ? new CArithmetic(intBits, saturates) : new MatlabArithmetic(saturates),
    data: new DataTable(chart, options, findings),
    nodes: new Map(nodes.map((node) => [node.state, node])),
    vocabulary,
    events: new EventTable(chart, vocabulary),
    counters: new Counters(() => stepSizeOf(chart, options, findings)),
    samples: new Samples(),
    origins: new Map<Term, Place>(),
  };
}

function buildChartProcess(
  chart: Chart,
  structure: Structure,
  context: Context,
  activity: Activity,
  surround: Surround,
): { chartProcess: Term; data: DataLayout[] } {
  const { vocabulary, origins } = context;
  const named: Definer = (name, body, origin) => {
    const action = call(define(name, [], body));
    if (origin) origins.set(action, origin);
    return action;
  };
  const localExecution = declare('LocalExecution', []);
  const assembler = new Assembler(vocabulary, localExecution);
  const labels = new LabelActions(context, assembler, named, chart.savedBy);
  labels.addAll(structure, activity);

  const variables = context.data.variables();
  const { nodes, root } = structure;
  const signals = eventPorts(context);
  const data = [...variables.map(({ layout }) => layout), ...signals.ports];
  const extensions = {
    Counting: counterActions(nodes, context),
    EventPorts: signals,
    EntryAtStart: entryAtStart(root, context),
    OutputReset: outputReset(root, context),
    ChangeDetection: changeDetection(root, context),
    Reentry: reentryActions(reentriesOf(structure), vocabulary),
  };
  context.findings.throwIfUnsupported();
  const around = surround({
    data,
    read: readInput,
    write: writeOutput,
    predicate: (text, place) => predicateOf(text, place, chart, context),
  });
  const groups = (branches: Record<string, readonly Term[]>): Term[] =>
    Object.entries(branches)
      .filter(([, members]) => members.length > 0)
      .map(([name, members]) => named(name, choice(members)));
  const everything = groups({
    conditionactions: labels.conditionActions,
    transitionactions: labels.transitionActions,
    entryactions: labels.entry,
    duringactions: labels.during,
    exitactions: labels.exit,
  });
  const allActions = named(
    'AllActions',
    choice(
      groups({
        conditions: labels.conditions,
        ChartActions: everything,
        InterfaceActions: groups(structureActions(structure, labels.triggers, context, named)),
        ...Object.fromEntries(Object.entries(extensions).map(([k, e]) => [k, e.branches])),
        Inputs: [prefix(vocabulary.term('read_inputs'), sequence(around.reads))],
        Outputs: [prefix(vocabulary.term('write_outputs'), sequence(around.writes))],
      }),
    ),
  );
  const serveUntil = (channel: string): Term =>
    build.recursion('Y', (again) =>
      choice([sequence([allActions, again]), prefix(vocabulary.term(channel))]),
    );
  complete(localExecution, serveUntil('end_local_execution'));

  const flags = [...nodes.map(statusOf), ...nodes.flatMap((node) => recordedOf(node) ?? [])];
  const control = [
    ...[...flags, ...labels.flags].map((flag) => [flag, build.FALSE] as const),
    ...Object.values(extensions).flatMap(({ components }) => components),
  ];
  const initialisation = build.assignAll([
    ...control,
    ...variables.map(({ layout, initial }) => [layout.variable, initial] as const),
    ...around.state,
  ]);
  const held = [
    ...variables.map(({ layout }) => layout.variable),
    ...around.state.map(([name]) => name),
  ];
  const state = union(
    constant('SimulationData', set(control.map(([component]) => component))),
    constant('SimulationInstance', set(held)),
  );
  const main = sequence([
    named('InitState', initialisation),
    build.recursion('X', (again) => sequence([serveUntil('end_cycle'), again])),
  ]);
  const process = build.process(constant('State', state), main);
  return { chartProcess: call(define(`P_${root.name}`, [], process)), data };
}

function writeOutput({ scope, channel, variable }: DataLayout): Term[] {
  return scope === 'output' && channel ? [prefix(build.output(channel, variable))] : [];
}

function layoutOf(node: Node, parent: StateLayout | undefined, counters: Counters): StateLayout {
  const children: StateLayout[] = [];
  const layout: StateLayout = {
    name: node.state.name,
    path: pathOf(node.state),
    parent,
    children,
    parallel: node.parallel,
    status: statusOf(node),
    recorded: recordedOf(node),
    counters: counters.of(node).map(({ variable }) => variable),
  };
  for (const child of node.children) children.push(layoutOf(child, layout, counters));
  return layout;
}
