/** States the theorem to be proved, from a model file and C sources. */
import type { CParser } from '../c/c-parser';
import { describeType } from '../c/c-types';
import { modelImplementation, type Implementation, type Port } from '../c/implementation';
import { readProgram, type CProgram } from '../c/program';
import { CHAOS, SKIP, ifElse } from '../circus/build';
import { InputError, Unsupported, type Finding } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import type { Chart, Model } from '../stateflow/chart';
import type { ChartModel, DataLayout } from '../stateflow/chart-model';
import { onOneLine, readModel, selectChart } from '../stateflow/read-model';
import { bare, type Surround } from '../stateflow/surroundings';
import { chartModel } from '../stateflow/to-circus';
import { portWiring } from '../stateflow/wiring';
import { readConfiguration } from './configuration';
import { findEntryPoints, findStructs, type EntryPoints } from './entry-points';
import { inheritTypes } from './inherited-types';
import { cNamesOf } from './names';
import { bindPorts, fieldName, rootBlocks, type BoundPort, type Direction } from './ports';
import type { PortStructs } from './ports';
import type { Inputs, Problem } from './problem';
import { assumptionOf, checkSatisfiable, invariantOf } from './restrictions';
import { checkSchedule } from './schedule';
import { workspaceOf } from './workspace';

export interface ProblemOptions {
  /** Other execution rules than those of `simulator.circus`. */
  readonly simulatorText?: string;
}

export function stateProblem(
  inputs: Inputs,
  parser: CParser,
  options: ProblemOptions = {},
): Problem {
  const model = readModel(inputs.model);
  const drawn = selectChart(model, inputs.chart);
  const file = inputs.sources[0]?.name;
  if (file === undefined) throw new InputError({ file: model.file }, 'No C source was given.');
  const { widths, fixedStep } = readConfiguration(inputs.model);
  const program = readProgram(inputs.sources, { ...inputs, modelWidths: widths }, parser);
  const chartOptions = {
    intBits: program.target.int,
    simulatorText: options.simulatorText,
    values: workspaceOf(inputs.set ?? []),
    sampleTime: inputs.sampleTime === undefined ? undefined : Number(inputs.sampleTime),
  };

  const { entry, structs, ports } = withChartFindings(
    () => chartModel(drawn, chartOptions),
    () => bind(model, drawn, program, file, fixedStep),
  );
  const inherited = inheritTypes(drawn, ports, findStructs(program, entry.prefix, 'work'));
  let invariants: Problem['invariants'] = [];
  const surround: Surround = (own) => {
    invariants = (inputs.invariants ?? []).map((text) => ({
      text,
      predicate: invariantOf(text, own),
    }));
    const assumed = (inputs.assume ?? []).map((text) => assumptionOf(text, own));
    checkSatisfiable(
      assumed,
      own.data.flatMap((data) => (data.isBoolean ? [data.variable] : [])),
    );
    const plain = bare(own);
    return { ...plain, reads: [...plain.reads, ...assumed.map((p) => ifElse(p, SKIP, CHAOS))] };
  };
  const chart = chartModel(drawn, { ...chartOptions, inheritedTypes: inherited.types, surround });
  const connections = connect(chart, ports);
  const harnessPorts = (direction: Direction): Port[] =>
    connections.filter((connection) => connection.direction === direction);
  const implementation = modelImplementation(program, {
    ...entry,
    name: chart.name,
    inputs: harnessPorts('input'),
    outputs: harnessPorts('output'),
    endCycle: chart.endCycle,
    reservedNames: chart.data.map(({ variable }) => variable.name),
  });
  refuseOtherInputs(model, structs, ports, implementation);

  const isRenamed = entry.prefix !== model.name;
  return {
    chart,
    intBits: program.target.int,
    implementation: implementation.process,
    ports: connections.map(({ direction, chartName, channel, field }) => ({
      direction,
      chartName,
      channel,
      variable: implementation.variableOf(field),
    })),
    constants: program.constants,
    origins: implementation.origins,
    invariants,
    mayRefute: true,
    scope: describeScope(model, entry, ports),
    assumptions: [
      ...(inputs.assume ?? []).map((text) => `In every step the inputs satisfy ${text}.`),
      ...inherited.assumptions,
      ...chart.assumptions,
      ...standingAssumptions(program, chart, implementation),
    ],
    warnings: [
      ...chart.warnings,
      ...program.warnings,
      ...(isRenamed
        ? [`The C is named after a model ${entry.prefix}, and this one is ${model.name}.`]
        : []),
    ],
  };
}

function bind(
  model: Model,
  chart: Chart,
  program: CProgram,
  file: string,
  fixedStep: string | undefined,
): { entry: EntryPoints; structs: PortStructs; ports: BoundPort[] } {
  const wiring = portWiring(model, chart);
  const entry = findEntryPoints(program, model.name, file);
  const blocks = [...wiring.subsystems, chart.name.split('/').at(-1) ?? ''];
  const built = blocks.find(
    (name) => entry.prefix.replace(/\d+$/, '') === name.replace(/\W|\d+$/g, ''),
  );
  if (entry.prefix !== model.name && built !== undefined) {
    const message =
      `The C seems to be built from the block "${onOneLine(built)}" alone, so its ports are not ` +
      'those of the model. Only code for a whole model can be bound.';
    throw new Unsupported([{ place: entry.initialize.node.place, message }]);
  }
  const structs = {
    input: findStructs(program, entry.prefix, 'input'),
    output: findStructs(program, entry.prefix, 'output'),
  };
  const ports = bindPorts(model, chart, wiring, structs);
  checkSchedule(model, chart, wiring, ports, fixedStep);
  return { entry, structs, ports };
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
        throw new Unsupported([...other.findings, ...error.findings]);
      if (!(other instanceof InputError)) throw other;
    }
    throw error;
  }
}

/** Gives each port its channel. Both ends must hold the same values, since nothing is converted. */
function connect(chart: ChartModel, ports: readonly BoundPort[]): (BoundPort & Port)[] {
  const findings: Finding[] = [];
  const connections = chart.data
    .filter(({ scope }) => scope !== 'local')
    .map(({ name, scope, variable, isBoolean, channel }: DataLayout) => {
      const port = ports.find(
        ({ direction, chartName }) => direction === scope && chartName === name,
      );
      if (!port) throw new Error(`The ${scope} ${name} of the chart has no wire.`);
      const { type, field, place } = port;
      if (type.type !== variable.type || (type.boolean === '_Bool' && !isBoolean)) {
        const declared = isBoolean ? 'boolean' : variable.type.name;
        const message =
          `The ${scope} ${name} is ${declared} in the chart, but ${fieldName(field)} is ` +
          `${describeType(type)}. A port whose type changes on the way has no model.`;
        findings.push({ place, message });
      }
      return { ...port, channel: channel as Term };
    });
  if (findings.length > 0) throw new Unsupported(findings);
  return connections;
}

/** The model would hold such an input at its initial value, and so cover too few runs. */
function refuseOtherInputs(
  model: Model,
  structs: PortStructs,
  ports: readonly BoundPort[],
  { readByStep }: Implementation,
): void {
  const inportNames = rootBlocks(model, 'input').flatMap((block) => [
    ...cNamesOf(block, model.system),
  ]);
  const findings = readByStep.flatMap(({ name, owner, path, isWritten }) => {
    const isBound = ports.some(({ field }) => field.owner === owner && field.name === path[0]);
    const isInput =
      structs.input.includes(owner) || (!isWritten && inportNames.includes(owner.name));
    const message =
      `The step reads the input ${name}, which is not wired to the chart. ` +
      'Inputs that only the C reads have no model yet.';
    return isInput && !isBound ? [{ place: owner.node.place, message }] : [];
  });
  if (findings.length > 0) throw new Unsupported(findings);
}

function describeScope(model: Model, entry: EntryPoints, ports: readonly BoundPort[]): string {
  const observed = ports.filter(({ direction }) => direction === 'output');
  const unchecked = rootBlocks(model, 'output')
    .filter((block) => !observed.some((port) => port.block === block))
    .map(({ name }) => `"${onOneLine(name)}"`);
  return (
    `The whole of ${entry.initialize.name}, run once from the load-time state, and of ` +
    `${entry.step.map(({ name }) => name).join(' then ')}, run once in each step, observed at ` +
    `${observed.map(({ field }) => fieldName(field)).join(', ')}.` +
    (unchecked.length > 0
      ? ` Not driven by the chart, and not checked: ${unchecked.join(', ')}.`
      : '')
  );
}

function standingAssumptions(
  program: CProgram,
  chart: ChartModel,
  { readByStep }: Implementation,
): string[] {
  const booleans = chart.data.filter(({ scope, isBoolean }) => scope === 'input' && isBoolean);
  const fixed = readByStep.filter(({ isWritten }) => !isWritten);
  const listed = (items: readonly { name: string }[]): string =>
    items.map(({ name }) => name).join(', ');
  return [
    ...(booleans.length > 0 ? [`Boolean inputs are 0 or 1: ${listed(booleans)}.`] : []),
    ...(fixed.length > 0
      ? [`The code never writes these, and they keep their initial values: ${listed(fixed)}.`]
      : []),
    'Between steps the caller writes the inputs and nothing else.',
    program.targetDescription,
    'Signed overflow wraps, and a right shift of a negative number keeps its sign.',
  ];
}
