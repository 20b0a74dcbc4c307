/** States the theorem to be proved, from a model file and C sources. */
import type { CParser } from '../c/c-parser';
import { modelImplementation, variableOf, type Implementation } from '../c/implementation';
import { readProgram, type CProgram } from '../c/program';
import type { Location } from '../c/storage';
import type { Target } from '../c/target';
import { decodeSource } from '../c/tokens';
import { translate } from '../c/translation';
import { InputError, Unsupported } from '../circus/diagnostics';
import { BOOL, DOUBLE, type Type } from '../circus/types';
import { statesWithin, type Chart, type Model, type System } from '../stateflow/chart';
import { typeNamed } from '../stateflow/code/expressions';
import { declaredType } from '../stateflow/data';
import { readModel, selectChart } from '../stateflow/read-model';
import type { Surround } from '../stateflow/surroundings';
import { chartModel } from '../stateflow/to-circus';
import { Channels, type Connection } from './channels';
import { CodeIndex } from './code-index';
import { Comments } from './comments';
import { Diagram, blocksDownTo } from './diagram';
import { findEntryPoints, firstRunFlag, type EntryPoints } from './entry-points';
import { describeScope, listAssumptions, trustsSchedule } from './grounds';
import { Holders } from './holders';
import { Neighbours, type Leaves } from './neighbours';
import { OpenValues, dataTypeOf } from './open-values';
import { Planner, type Plan } from './ports';
import type { Inputs, Problem } from './problem';
import { invariantOf } from './restrictions';
import { checkGuards, isCalled, scheduleOf, type Schedule } from './schedule';
import { workspaceOf } from './workspace';

export interface ProblemOptions {
  /** Other execution rules than those of `simulator.circus`. */
  readonly simulatorText?: string;
}

/** How the model and the C correspond, before either is a process. */
interface Match {
  readonly entries: EntryPoints;
  readonly diagram: Diagram;
  readonly code: CodeIndex;
  readonly holders: Holders;
  readonly schedule: Schedule;
  readonly plan: Plan;
  readonly leaves: Leaves;
  readonly open: OpenValues;
}

const WIDTHS = { char: 'Char', short: 'Short', int: 'Int', long: 'Long', longLong: 'LongLong' };
/** Blocks for which the coder writes no code that has an effect of its own. */
const PASSIVE =
  /^(Inport|Outport|Scope|Display|Terminator|Goto|From|Bus(Selector|Creator)|SubSystem)$/;

export function stateProblem(
  inputs: Inputs,
  parser: CParser,
  { simulatorText }: ProblemOptions = {},
): Problem {
  const model = readModel(inputs.model);
  const drawn = selectChart(model, inputs.chart);
  const { program, comments } = readSources(inputs, model, parser);
  const values = workspaceOf(inputs.set ?? []);
  const sampleTime = inputs.sampleTime === undefined ? undefined : Number(inputs.sampleTime);
  const options = { intBits: program.target.int, simulatorText, sampleTime, values };
  const match = withChartFindings(
    () => chartModel(drawn, options),
    () => matchUp(drawn, program, comments, values, inputs.sources[0]?.name ?? ''),
  );
  const { entries, code, schedule, plan, leaves, open } = match;
  const { translation } = code;

  let invariants: Problem['invariants'] = [];
  let connections: readonly Connection[] = [];
  const surround: Surround = (ports) => {
    const channels = new Channels(ports, plan, leaves, inputs.assume ?? [], drawn.root.place);
    invariants = (inputs.invariants ?? []).map((text) => ({
      text,
      predicate: invariantOf(text, ports),
    }));
    connections = channels.connections;
    return channels.surroundings;
  };
  const { inheritedTypes, inheritedSizes, enumerations } = open;
  const fromCode = { inheritedTypes, inheritedSizes, enumerations, values: open.values };
  const chart = chartModel(drawn, { ...options, ...fromCode, surround });
  const implementation = modelImplementation(translation, {
    name: chart.name,
    inputs: connections.filter(({ direction }) => direction === 'input'),
    outputs: connections.filter(({ direction }) => direction === 'output'),
    endCycle: chart.endCycle,
    hasNeighbours: hasNeighbours(match.diagram.root, match.diagram),
    marker: markerOf(drawn, match),
  });
  checkGuards(drawn, schedule, implementation.guards, entries.isOneTask);
  refuseOtherInputs(match.holders, implementation);

  const { isOneTask } = entries;
  const binding = { translation, schedule, plan, leaves, connections, implementation, isOneTask };
  const isUncertain =
    open.isUncertain ||
    trustsSchedule(binding) ||
    leaves.assumptions.size + implementation.bodilessCalls.length > 0 ||
    connections.some(({ guess, isCut }) => guess !== undefined || isCut);
  const isRenamed = entries.prefix !== model.name && !entries.built;
  return {
    chart,
    intBits: program.target.int,
    implementation: implementation.process,
    ports: connections.map(({ direction, chartName, channel, location }) => ({
      direction,
      chartName,
      channel,
      variable: variableOf(translation, location),
    })),
    constants: program.constants,
    origins: translation.functions.origins,
    invariants,
    mayRefute: !isUncertain,
    scope: describeScope(binding),
    assumptions: [
      ...(inputs.assume ?? []).map((text) => `In every step the inputs satisfy ${text}.`),
      ...open.assumptions,
      ...chart.assumptions,
      ...listAssumptions(binding),
    ],
    warnings: [
      ...chart.warnings,
      ...program.warnings,
      ...(isRenamed
        ? [`The C is named after a model ${entries.prefix}, and this one is ${model.name}.`]
        : []),
    ],
  };
}

function widthsOf({ configuration }: Model): Partial<Target> {
  const widths = Object.entries(WIDTHS).flatMap(([key, name]) => {
    const bits = Number(configuration.get(`ProdBitPer${name}`));
    return [8, 16, 32, 40, 64].includes(bits) ? [[key, bits] as const] : [];
  });
  return Object.fromEntries(widths);
}

function readSources(
  inputs: Inputs,
  model: Model,
  parser: CParser,
): { program: CProgram; comments: Comments } {
  if (inputs.sources.length === 0)
    throw new InputError({ file: model.file }, 'No C source was given.');
  const files = new Map(inputs.sources.map(({ name, bytes }) => [name, bytes]));
  const readFile = (path: string): Uint8Array | undefined => {
    const bytes = inputs.readFile(path);
    if (bytes) files.set(path, bytes);
    return bytes;
  };
  const options = { ...inputs, readFile, modelWidths: widthsOf(model) };
  const program = readProgram(inputs.sources, options, parser);
  const texts = new Map([...files].map(([name, bytes]) => [name, decodeSource(bytes)]));
  return { program, comments: new Comments(texts) };
}

function matchUp(
  chart: Chart,
  program: CProgram,
  comments: Comments,
  workspace: ReadonlyMap<string, string>,
  file: string,
): Match {
  const entries = findEntryPoints(
    program,
    chart,
    file,
    blocksDownTo(chart).slice(0, -1).some(isCalled),
  );
  const diagram = new Diagram(chart, entries.built);
  const schedule = scheduleOf(chart, diagram);
  const reserved = statesWithin(chart.root).flatMap(({ data }) =>
    data.map(({ name }) => `v_${name}`),
  );
  const code = new CodeIndex(translate(program, entries, reserved), entries.prefix);
  const holders = new Holders(diagram, code, comments, entries.chartPlace);
  const open = new OpenValues(chart, code, workspace);
  const neighbours = new Neighbours({
    diagram,
    holders,
    workspace,
    isInStep: schedule.conditions.length === 0 && !schedule.hasSeveralRates,
    outputType: (name) => outputType(chart, name, open),
  });
  const plan = new Planner(chart, diagram, holders, neighbours).plan();
  open.readTypes(plan);
  return { entries, diagram, code, holders, schedule, plan, leaves: neighbours.leaves, open };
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

/** When binding has no model, the owner is told in the same breath what in the chart has none. */
function withChartFindings<T>(checkChart: () => unknown, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    try {
      checkChart();
    } catch (other) {
      if (other instanceof Unsupported)
        throw new Unsupported([...error.findings, ...other.findings]);
      if (!(other instanceof InputError)) throw other;
    }
    throw error;
  }
}

function hasNeighbours({ blocks }: System, diagram: Diagram): boolean {
  return blocks.some(
    (block) =>
      block !== diagram.chartSite.block &&
      (!PASSIVE.test(block.type) || (!!block.system && hasNeighbours(block.system, diagram))),
  );
}

/** For a chart that may not run in every step: its first-run flag, by which its code is found. */
function markerOf(chart: Chart, { schedule, code, entries }: Match): Location | undefined {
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

/** The model would hold such an input at its initial value, and so cover too few runs. */
function refuseOtherInputs(holders: Holders, { readByStep }: Implementation): void {
  const findings = readByStep.flatMap(({ name, location, isWritten, isWrittenByStep }) => {
    const { definition, isSupplied } = location.object;
    const isScalarParameter = isSupplied && location.path.length === 0 && !isWrittenByStep;
    const isInput =
      holders.isRootInput(location) || isScalarParameter || (isSupplied && !isWritten);
    const message =
      `The step reads the input ${name}, which is not wired to the chart. ` +
      'Inputs that only the C reads have no model.';
    return isInput && definition ? [{ place: definition.node.place, message }] : [];
  });
  if (findings.length > 0) throw new Unsupported(findings);
}
