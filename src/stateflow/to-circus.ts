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
import { DataTable } from './data';
import type { DataOptions } from './data-options';
import { Findings } from './findings';
import { LabelActions, type Definer } from './label-actions';
import { Names } from './names';
import { checkPaths } from './paths';
import { checkSettings, dialectOf, isOn } from './settings';
import { simulatorScope } from './simulator';
import { structureOf, type Node, type Structure } from './structure';
import { structureActions } from './structure-actions';
import { Vocabulary, recordedOf, statusOf } from './vocabulary';

export interface ChartOptions extends DataOptions {
  /** Other execution rules than those of `simulator.circus`. */
  readonly simulatorText?: string;
}

export function chartModel(chart: Chart, options: ChartOptions = {}): ChartModel {
  const findings = new Findings();
  checkSettings(chart, findings);
  const structure = structureOf(chart, findings);
  checkPaths(structure, findings);

  const context = contextOf(chart, structure, options, findings);
  const { vocabulary, origins } = context;
  const chartProcess = buildChartProcess(chart, structure, context);
  findings.throwIfUnsupported();

  const [hidden, endCycle] = [vocabulary.term('interface'), vocabulary.term('end_cycle')];
  const shared = union(hidden, set([endCycle]));
  const together = make('processParallel', [call(vocabulary.simulator), shared, chartProcess]);
  const { name } = structure.root;
  return {
    name,
    process: call(define(name, [], build.hide(together, hidden))),
    root: layoutOf(structure.root, undefined),
    data: context.data.variables().map(({ layout }) => layout),
    endCycle,
    origins,
    warnings: findings.warnings,
  };
}

function contextOf(
  chart: Chart,
  { nodes }: Structure,
  { inheritedTypes = new Map(), intBits = 32, simulatorText, forSimulation = false }: ChartOptions,
  findings: Findings,
): Context {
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
    vocabulary: new Vocabulary(chart, simulatorScope(simulatorText)),
    origins: new Map<Term, Place>(),
  };
}

function buildChartProcess(chart: Chart, structure: Structure, context: Context): Term {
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
  for (const segment of structure.segments) labels.addSegment(segment);

  const variables = context.data.variables();
  const data = variables.map(({ layout }) => layout);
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
        InterfaceActions: groups(structureActions(structure, labels.triggers, vocabulary, named)),
        Inputs: [prefix(vocabulary.term('read_inputs'), sequence(data.flatMap(readInput)))],
        Outputs: [prefix(vocabulary.term('write_outputs'), sequence(data.flatMap(writeOutput)))],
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
  const initialisation = build.assignAll([
    ...flags.map((flag) => [flag, build.FALSE] as const),
    ...variables.map(({ layout, initial }) => [layout.variable, initial] as const),
  ]);
  const state = union(
    constant('SimulationData', set(flags)),
    constant('SimulationInstance', set(data.map(({ variable }) => variable))),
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

function layoutOf(node: Node, parent: StateLayout | undefined): StateLayout {
  const children: StateLayout[] = [];
  const layout: StateLayout = {
    name: node.state.name,
    path: pathOf(node.state),
    parent,
    children,
    parallel: node.parallel,
    status: statusOf(node),
    recorded: recordedOf(node),
  };
  for (const child of node.children) children.push(layoutOf(child, layout));
  return layout;
}
