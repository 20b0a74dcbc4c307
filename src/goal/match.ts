/** How a model and a C program correspond, before either is a process. */
import type { CProgram } from '../c/program';
import type { Location } from '../c/storage';
import { translate } from '../c/translation';
import { numeral, operate } from '../circus/build';
import { Unsupported } from '../circus/diagnostics';
import { BOOL, DOUBLE, UINT8, type Type } from '../circus/types';
import { statesWithin, type Chart, type System } from '../stateflow/chart';
import { typeNamed } from '../stateflow/code/expressions';
import { declaredType } from '../stateflow/data';
import { resolveTable, type BindingTable } from './binding-table';
import { CodeIndex } from './code-index';
import type { Comments } from './comments';
import { Diagram, controlsIn } from './diagram';
import { findEntryPoints, firstRunFlag, type EntryPoints } from './entry-points';
import { Holders } from './holders';
import { Neighbours, type Leaves } from './neighbours';
import { OpenValues, dataTypeOf } from './open-values';
import { Planner, type Plan } from './ports';
import { scheduleOf, type Schedule } from './schedule';

/** What does not depend on where the chart's inputs are cut. */
export interface Match {
  readonly chart: Chart;
  readonly entries: EntryPoints;
  readonly diagram: Diagram;
  readonly code: CodeIndex;
  readonly holders: Holders;
  readonly schedule: Schedule;
  readonly table: BindingTable;
}

export interface Wiring {
  readonly plan: Plan;
  readonly leaves: Leaves;
  readonly open: OpenValues;
}

/** Blocks for which the coder writes no code that has an effect of its own. */
const PASSIVE =
  /^(Inport|Outport|Scope|Display|Terminator|Goto|From|Bus(Selector|Creator)|SubSystem)$/;

export function matchUp(
  chart: Chart,
  program: CProgram,
  comments: Comments,
  file: string,
  table: BindingTable,
): Match {
  const entries = findEntryPoints(program, chart, file, table);
  const diagram = new Diagram(chart, entries.built);
  const schedule = scheduleOf(chart, diagram, entries.divisor);
  const data = statesWithin(chart.root).flatMap((state) => state.data);
  const translation = translate(
    program,
    entries,
    data.map(({ name }) => `v_${name}`),
  );
  const code = new CodeIndex(translation, entries.prefix);
  const holders = new Holders(diagram, code, comments, entries.chartPlace);
  return { chart, entries, diagram, code, holders, schedule, table };
}

/** With `prefersCuts`, blocks are modelled only where the C has no variable for their output. */
export function wire(
  match: Match,
  workspace: ReadonlyMap<string, string>,
  prefersCuts: boolean,
): Wiring {
  const { chart, diagram, code, holders, schedule, table } = match;
  const open = new OpenValues(chart, code, workspace);
  const neighbours = new Neighbours({
    diagram,
    holders,
    workspace: open.values,
    isInStep: schedule.conditions.length === 0 && !schedule.hasSeveralRates,
    outputType: (name) => outputType(chart, name, open),
  });
  const plan = new Planner(chart, diagram, holders, neighbours, {
    prefersCuts,
    ...resolveTable(table, diagram, code),
  }).plan();
  open.readTypes(plan);
  const whole = prefersCuts ? plan : withEnabling(plan, match, neighbours);
  return { plan: whole, leaves: neighbours.leaves, open };
}

/**
 * Both sides run the chart in every cycle, and also say whether it was due. So the proof shows that
 * the C's test is the model's enable signal, in every state that the chart reaches.
 */
function withEnabling(
  plan: Plan,
  { diagram, schedule, code }: Match,
  neighbours: Neighbours,
): Plan {
  const site = diagram.way.find(({ block }) => controlsIn(block.system)[0]?.type === 'EnablePort');
  const signal = site && schedule.conditions.length === 1 && diagram.into(site, 1, 'enable');
  const level = signal && neighbours.feed(signal, false);
  const { storage, entries } = code.translation;
  const [step] = entries.step;
  if (!level || !step?.content) return plan;
  const value = level.type === BOOL ? level : operate('gt', level, numeral(level.type, 0));
  const type = { kind: 'number', type: UINT8, boolean: 'boolean_T' } as const;
  const declared = { ...step, name: 'chart_is_due', type, node: step.content, content: undefined };
  const due = storage.staticObject(declared);
  const observations = [...plan.observations, { label: 'enabled', location: due, value }];
  return { ...plan, observations, due };
}

/** A first guess, which the chart's model has to bear out. */
function outputType({ root }: Chart, name: string, open: OpenValues): Type {
  const data = root.data.find((one) => one.name === name && one.scope === 'OUTPUT_DATA');
  const event = root.events.find((one) => one.name === name);
  if (!data) return event?.properties.get('trigger') === 'FUNCTION_CALL_EVENT' ? DOUBLE : BOOL;
  const holder = open.holderOf(name);
  const type = typeNamed(declaredType(data) ?? '') ?? (holder && dataTypeOf(holder.type)) ?? DOUBLE;
  return type === 'boolean' ? BOOL : type;
}

export function hasNeighbours({ blocks }: System, diagram: Diagram): boolean {
  return blocks.some(
    (block) =>
      block !== diagram.chartSite.block &&
      (!PASSIVE.test(block.type) || (!!block.system && hasNeighbours(block.system, diagram))),
  );
}

/** For a chart that may not run in every step: its first-run flag, by which its code is found. */
export function markerOf({ chart, schedule, code, entries }: Match): Location | undefined {
  const isConditional = schedule.conditions.length > 0 || entries.isOneTask;
  if (!isConditional && !schedule.hasSeveralRates) return undefined;
  const flag = firstRunFlag(chart);
  const [found, rival] = [...code.translation.storage.locations.values()].filter(({ path }) =>
    path.at(-1)?.includes(flag),
  );
  if ((found && !rival) || !isConditional) return rival ? undefined : found;
  const message =
    `The chart does not run in every step, and its code cannot be told from the rest: ` +
    `the step has ${rival ? 'several variables' : 'no variable'} named ${flag}….`;
  throw new Unsupported([{ place: chart.root.place, message }]);
}
