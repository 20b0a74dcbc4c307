/** A chart as the Circus process `(Simulator ⟦interface ∪ ⦃end_cycle⦄⟧ P_Chart) \ interface`. */
import * as build from '../circus/build';
import { call, choice, constant, prefix, sequence, set, union } from '../circus/build';
import { complete, declare, define } from '../circus/definition';
import type { Place } from '../circus/diagnostics';
import { make, type Term } from '../circus/term';
import { BOOL } from '../circus/types';
import { pathOf, type Chart } from './chart';
import type { ChartModel, DataLayout, StateLayout } from './chart-model';
import { CArithmetic } from './code/c-arithmetic';
import { MatlabArithmetic } from './code/matlab-arithmetic';
import type { Context } from './code/context';
import { Assembler } from './code/steps';
import { zeroing } from './counter-actions';
import { Counters } from './counters';
import { DataTable } from './data';
import type { DataOptions } from './data-options';
import { EventTable } from './event-table';
import { Findings } from './findings';
import { LabelActions, type Definer } from './label-actions';
import { Names } from './names';
import { checkPaths, sourcesOf } from './paths';
import { stepSizeOf } from './sample-time';
import { checkSettings, dialectOf, isOn } from './settings';
import { simulatorScope } from './simulator';
import { structureOf, type Node, type Structure } from './structure';
import { structureActions } from './structure-actions';
import { bare, predicateOf, type Surround } from './surroundings';
import { Vocabulary, recordedOf, statusOf } from './vocabulary';

export interface ChartOptions extends DataOptions {
  /** Other execution rules than those of `simulator.circus`. */
  readonly simulatorText?: string;
  /** What stands between the chart's ports and the visible channels. By default, nothing. */
  readonly surround?: Surround;
  /** The length of a step in seconds, in place of the one that the model gives. */
  readonly sampleTime?: number;
}

export function chartModel(chart: Chart, options: ChartOptions = {}): ChartModel {
  const findings = new Findings();
  checkSettings(chart, findings);
  const structure = structureOf(chart, findings);
  checkPaths(structure, findings);

  const context = contextOf(chart, structure, options, findings);
  const { vocabulary, origins } = context;
  const chartProcess = buildChartProcess(chart, structure, context, options.surround ?? bare);
  findings.throwIfUnsupported();

  const [hidden, endCycle] = [vocabulary.term('interface'), vocabulary.term('end_cycle')];
  const shared = union(hidden, set([endCycle]));
  const together = make('processParallel', [call(vocabulary.simulator), shared, chartProcess]);
  const { name } = structure.root;
  return {
    name,
    process: call(define(name, [], build.hide(together, hidden))),
    root: layoutOf(structure.root, undefined, context.counters),
    data: context.data.variables().map(({ layout }) => layout),
    endCycle,
    origins,
    assumptions: context.counters.assumptions,
    warnings: findings.warnings,
  };
}

function contextOf(
  chart: Chart,
  { nodes }: Structure,
  options: ChartOptions,
  findings: Findings,
): Context {
  const { inheritedTypes = new Map(), intBits = 32, forSimulation = false } = options;
  const vocabulary = new Vocabulary(chart, simulatorScope(options.simulatorText));
  const saturates = isOn(chart.root, 'saturateOnIntegerOverflow');
  const isC = chart.language === 'C';
  return {
    findings,
    forSimulation,
    temporaries: new Names(),
    dialect: dialectOf(chart),
    arithmetic: isC ? new CArithmetic(intBits, saturates) : new MatlabArithmetic(saturates),
    data: new DataTable(chart, inheritedTypes, findings),
    nodes: new Map(nodes.map((node) => [node.state, node])),
    vocabulary,
    events: new EventTable(chart, vocabulary),
    counters: new Counters(() => stepSizeOf(chart, options, findings)),
    origins: new Map<Term, Place>(),
  };
}

function buildChartProcess(
  chart: Chart,
  structure: Structure,
  context: Context,
  surround: Surround,
): Term {
  const { vocabulary, origins } = context;
  const named: Definer = (name, body, origin) => {
    const action = call(define(name, [], body));
    if (origin) origins.set(action, origin);
    return action;
  };
  const localExecution = declare('LocalExecution', []);
  const assembler = new Assembler(vocabulary, localExecution);
  const labels = new LabelActions(context, assembler, named, chart.savedBy);
  for (const node of structure.nodes) labels.addState(node);
  const sources = sourcesOf(structure);
  for (const segment of structure.segments) labels.addSegment(segment, sources.get(segment) ?? []);

  const variables = context.data.variables();
  const data = variables.map(({ layout }) => layout);
  context.findings.throwIfUnsupported();
  const around = surround({
    data,
    read: readInput,
    write: writeOutput,
    predicate: (text, place) => predicateOf(text, place, chart, context),
  });
  const groups = (branches: Record<string, Term[]>): Term[] =>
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

  const { nodes, root } = structure;
  const flags = [...nodes.map(statusOf), ...nodes.flatMap((node) => recordedOf(node) ?? [])];
  const control = [
    ...[...flags, ...labels.flags].map((flag) => [flag, build.FALSE] as const),
    ...zeroing(nodes.flatMap((node) => context.counters.of(node))),
  ];
  const initialisation = build.assignAll([
    ...control,
    ...variables.map(({ layout, initial }) => [layout.variable, initial] as const),
    ...around.state,
  ]);
  const held = [...data.map(({ variable }) => variable), ...around.state.map(([name]) => name)];
  const state = union(
    constant('SimulationData', set(control.map(([component]) => component))),
    constant('SimulationInstance', set(held)),
  );
  const main = sequence([
    named('InitState', initialisation),
    build.recursion('X', (again) => sequence([serveUntil('end_cycle'), again])),
  ]);
  return call(define(`P_${root.name}`, [], build.process(constant('State', state), main)));
}

function readInput({ scope, channel, variable, isBoolean }: DataLayout): Term[] {
  if (scope !== 'input' || !channel) return [];
  const x = build.variable('x', isBoolean ? BOOL : variable.type);
  return [prefix(build.input(channel, x), build.assign(variable, build.cast(variable.type, x)))];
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
