/** Follows the wires from a chart's ports, out through the subsystems that hold it. */
import { Unsupported } from '../circus/diagnostics';
import { portData } from './chart';
import type { Block, Chart, Data, Line, Model, Port, Properties, System } from './chart';
import { onOneLine } from './read-model';

export interface RootPort {
  readonly kind: 'root';
  /** The name of the root Inport or Outport block. */
  readonly block: string;
  readonly port: number;
  /** As declared on the block, such as `uint8`. Absent when it is inherited. */
  readonly dataType: string | undefined;
  /** The name of the signal at the root. */
  readonly signal: string | undefined;
  /** All the block's parameters, such as `SampleTime` and `PortDimensions`. */
  readonly parameters: Properties;
}

export interface OtherBlock {
  readonly kind: 'block';
  readonly type: string;
  readonly block: string;
  readonly signal: string | undefined;
  readonly parameters: Properties;
}

export type WireEnd = RootPort | OtherBlock;

export interface InputWire {
  /** The chart's name for the input. */
  readonly name: string;
  /** Absent when the port is unconnected. */
  readonly source: WireEnd | undefined;
}

export interface OutputWire {
  readonly name: string;
  /** Empty when the port is unconnected. */
  readonly destinations: readonly WireEnd[];
}

export interface Wiring {
  /** In port order. */
  readonly inputs: readonly InputWire[];
  readonly outputs: readonly OutputWire[];
  /** What feeds the one port that all input events share. */
  readonly trigger: WireEnd | undefined;
  /** The subsystems around the chart, outermost first. Empty at the root. */
  readonly subsystems: readonly string[];
  /** The chart's own sample time, as an expression. Absent when it is inherited. */
  readonly sampleTime: string | undefined;
  /** Why the chart may not run exactly once in each step of its rate, a sentence each. */
  readonly conditions: readonly string[];
}

/** A block and the system that holds it. */
interface Level {
  readonly system: System;
  readonly block: Block;
}

const CONTROL_BLOCKS: ReadonlyMap<string, string> = new Map([
  ['TriggerPort', 'is triggered'],
  ['EnablePort', 'has an enable port'],
  ['ActionPort', 'is an action subsystem'],
  ['ResetPort', 'has a reset port'],
  ['ForIterator', 'is iterated'],
  ['WhileIterator', 'is iterated'],
  ['ForEach', 'is iterated'],
  ['EventListener', 'runs on an initialise, reset or terminate event'],
]);

export function portWiring(model: Model, chart: Chart): Wiring {
  const levels = locate(model.system, onOneLine(chart.name));
  const own = levels?.at(-1)?.block;
  if (!levels || !own) {
    const message = 'a chart that has no block of its own in the model';
    throw new Unsupported([{ place: chart.root.place, message }]);
  }
  const sampleTime = chart.root.properties.get('sampleTime')?.trim();
  const isDiscrete = chart.root.properties.get('updateMethod') === 'DISCRETE';
  return {
    inputs: portData(chart, 'INPUT_DATA').map((data, i) => ({
      name: data.name,
      source: sourceOf(levels, chartPort(own, 'Inport', data) ?? i + 1),
    })),
    outputs: portData(chart, 'OUTPUT_DATA').map((data, i) => ({
      name: data.name,
      destinations: destinationsOf(levels, chartPort(own, 'Outport', data) ?? i + 1),
    })),
    trigger: sourceOf(levels, 1, 'trigger'),
    subsystems: levels.slice(0, -1).map(({ block }) => block.name),
    sampleTime: isDiscrete && sampleTime && sampleTime !== '-1' ? sampleTime : undefined,
    conditions: [
      ...controlsIn(model.system).map((control) => `The model ${control}.`),
      ...levels.flatMap(({ block }) => conditionsOf(block)),
    ],
  };
}

/** An input that one line joins to an output of another chart. */
export interface ChartLink {
  readonly input: string;
  readonly source: Chart;
  readonly output: string;
}

export function chartLinks(chart: Chart): ChartLink[] {
  const levelOf = ({ model, name }: Chart): Level | undefined =>
    locate(model.system, onOneLine(name))?.at(-1);
  const own = levelOf(chart);
  if (!own) return [];
  return portData(chart, 'INPUT_DATA').flatMap((input, i) => {
    const number = chartPort(own.block, 'Inport', input) ?? i + 1;
    const port = own.system.lines.find(({ destinations }) =>
      destinations.some((end) => isAt(end, own.block, 'in', number)),
    )?.source;
    const source = port && chart.model.charts.find((other) => levelOf(other)?.block === port.block);
    if (!port || !source) return [];
    const output = portData(source, 'OUTPUT_DATA').find(
      (data, k) => (chartPort(port.block, 'Outport', data) ?? k + 1) === port.number,
    );
    return output ? [{ input: input.name, source, output: output.name }] : [];
  });
}

/** The subsystems around a chart, outermost first. */
export function enclosingBlocks({ model, name }: Chart): Block[] {
  return (locate(model.system, onOneLine(name)) ?? []).slice(0, -1).map(({ block }) => block);
}

/** The blocks from the root down to the one at `path`. A slash in a name is written twice. */
function locate(system: System, path: string): Level[] | undefined {
  for (const block of system.blocks) {
    const name = onOneLine(block.name).replaceAll('/', '//');
    if (path === name) return [{ system, block }];
    const rest = path.slice(name.length).trimStart();
    if (!block.system || !path.startsWith(name) || !rest.startsWith('/')) continue;
    const below = locate(block.system, rest.slice(1).trimStart());
    if (below) return [{ system, block }, ...below];
  }
  return undefined;
}

function portNumber(block: Block): number {
  return Number(block.parameters.get('Port') ?? 1);
}

/** The port blocks inside the chart's block are what the lines really attach to. */
function chartPort(chartBlock: Block, type: string, data: Data): number | undefined {
  const inner = chartBlock.system?.blocks.find(
    (block) => block.type === type && block.name.trim() === data.name,
  );
  return inner && portNumber(inner);
}

function isCommented(block: Block): boolean {
  return (block.parameters.get('Commented') ?? 'off') !== 'off';
}

function isPlainPort(block: Block, type: string): boolean {
  const { parameters } = block;
  const isElement = parameters.get('IsBusElementPort') === 'on' || !!parameters.get('Element');
  return block.type === type && !isElement && !isCommented(block);
}

function isAt(port: Port | undefined, block: Block, kind: string, number: number): boolean {
  return port?.block === block && port.kind === kind && port.number === number;
}

function sourceOf(levels: readonly Level[], number: number, kind = 'in'): WireEnd | undefined {
  const { system, block } = levels.at(-1) as Level;
  const line = system.lines.find(({ destinations }) =>
    destinations.some((port) => isAt(port, block, kind, number)),
  );
  const source = line?.source?.block;
  if (!line || !source) return undefined;
  if (!isPlainPort(source, 'Inport')) return otherBlock(source, line);
  if (levels.length === 1) return rootPort(source, line);
  return sourceOf(levels.slice(0, -1), portNumber(source));
}

function destinationsOf(levels: readonly Level[], number: number): WireEnd[] {
  const { system, block } = levels.at(-1) as Level;
  const lines = system.lines.filter(({ source }) => isAt(source, block, 'out', number));
  return lines.flatMap((line) =>
    line.destinations.flatMap(({ block: destination }): WireEnd[] => {
      if (!isPlainPort(destination, 'Outport')) return [otherBlock(destination, line)];
      if (levels.length === 1) return [rootPort(destination, line)];
      return destinationsOf(levels.slice(0, -1), portNumber(destination));
    }),
  );
}

function signalName({ name, source }: Line): string | undefined {
  return name ?? (source?.block.outputSignals.get(source.number)?.get('Name') || undefined);
}

function otherBlock({ type, name, parameters }: Block, line: Line): OtherBlock {
  return { kind: 'block', type, block: name, signal: signalName(line), parameters };
}

function rootPort(block: Block, line: Line): RootPort {
  const { name, parameters } = block;
  const declared = parameters.get('OutDataTypeStr') ?? parameters.get('DataType') ?? 'auto';
  const dataType = /^(auto$|Inherit)/.test(declared) ? undefined : declared;
  const [port, signal] = [portNumber(block), signalName(line)];
  return { kind: 'root', block: name, port, dataType, signal, parameters };
}

function controlsIn(system: System | undefined): string[] {
  return (system?.blocks ?? []).flatMap(({ type }) => CONTROL_BLOCKS.get(type) ?? []);
}

function conditionsOf(block: Block): string[] {
  const reasons = controlsIn(block.system);
  if (isCommented(block)) reasons.push('is commented out');
  if (block.parameters.get('Variant') === 'on') reasons.push('is a variant subsystem');
  const rate = block.parameters.get('SystemSampleTime') ?? '-1';
  const isChart = block.parameters.get('SFBlockType') === 'Chart';
  if (rate !== '-1' && !isChart) reasons.push(`has its own sample time, ${rate}`);
  return reasons.map((reason) => `The block "${onOneLine(block.name)}" ${reason}.`);
}
