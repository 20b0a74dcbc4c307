/**
 * Ties each chart input and output to a C field: along the wire to a root port block, and from
 * that block's name to the field. What the chart calls the data plays no part.
 */
import { describeType, type CType } from '../c/c-types';
import type { Field } from '../c/implementation';
import type { Declaration } from '../c/scope';
import { Unsupported, type Finding, type Place } from '../circus/diagnostics';
import { portData, type Block, type Chart, type Model } from '../stateflow/chart';
import type { RootPort, WireEnd, Wiring } from '../stateflow/wiring';
import { cNamesOf } from './names';

export type Direction = 'input' | 'output';

export interface BoundPort {
  readonly direction: Direction;
  readonly chartName: string;
  readonly place: Place;
  readonly block: Block;
  readonly field: Field;
  readonly type: CType & { readonly kind: 'number' };
}

/** The candidates for the C's struct of external inputs, and of external outputs. */
export type PortStructs = Readonly<Record<Direction, readonly Declaration[]>>;

type Refuse = (problem: string) => never;

const BLOCK_TYPES = { input: 'Inport', output: 'Outport' };

export function fieldName({ owner, name }: Field): string {
  return `${owner.name}.${name}`;
}

export function rootBlocks(model: Model, direction: Direction): Block[] {
  return model.system.blocks.filter(({ type }) => type === BLOCK_TYPES[direction]);
}

export function bindPorts(
  model: Model,
  chart: Chart,
  wiring: Wiring,
  structs: PortStructs,
): BoundPort[] {
  const findings: Finding[] = [];
  const ports: BoundPort[] = [];
  const bind = (direction: Direction, chartName: string, ends: readonly WireEnd[]): void => {
    const data = portData(chart, direction === 'input' ? 'INPUT_DATA' : 'OUTPUT_DATA');
    const place = data.find(({ name }) => name === chartName)?.place ?? chart.root.place;
    const refuse: Refuse = (problem) => {
      throw new Unsupported([{ place, message: `The ${direction} ${chartName} ${problem}.` }]);
    };
    try {
      const end = rootEnd(direction, ends, refuse);
      const [block, namesake] = rootBlocks(model, direction).filter(
        ({ name }) => name === end.block,
      );
      if (!block || namesake) refuse(`leads to "${end.block}", but several blocks have that name`);
      const size = block.parameters.get('PortDimensions') ?? '-1';
      if (
        !/^(-1|[[\]\s,]*1([\s,]+1)*[\]\s]*)$/.test(size) ||
        block.parameters.get('SignalType') === 'complex'
      ) {
        refuse(`is wired to "${block.name}", which is not a real scalar`);
      }
      const twin = ports.find((port) => port.block === block);
      if (twin)
        refuse(`shares the block "${block.name}" with ${twin.chartName}, which has no model`);
      const { field, type } = fieldOf(block, model, direction, structs[direction], refuse);
      if (end.dataType !== undefined && !isDeclaredType(end.dataType, type)) {
        refuse(
          `is wired to "${block.name}", which the model declares ${end.dataType}, but ` +
            `${fieldName(field)} is ${describeType(type)}`,
        );
      }
      ports.push({ direction, chartName, place, block, field, type });
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      findings.push(...error.findings);
    }
  };
  for (const { name, source } of wiring.inputs) bind('input', name, source ? [source] : []);
  for (const { name, destinations } of wiring.outputs) bind('output', name, destinations);
  if (wiring.outputs.length === 0) {
    const message = 'The chart has no output, so a proof would observe nothing.';
    findings.push({ place: chart.root.place, message });
  }
  if (findings.length > 0) throw new Unsupported(findings);
  return ports;
}

function isDeclaredType(declared: string, { type, boolean }: BoundPort['type']): boolean {
  if (declared === 'boolean') return !!boolean || type.name === 'uint8';
  return declared === type.name && !boolean;
}

function rootEnd(direction: Direction, ends: readonly WireEnd[], refuse: Refuse): RootPort {
  const wanted = `a root ${BLOCK_TYPES[direction]}`;
  const roots = ends.filter((end) => end.kind === 'root');
  if (roots.length > 1) {
    const blocks = roots.map(({ block }) => `"${block}"`).join(' and ');
    refuse(`goes to ${blocks}. Only one Outport for each output can be checked`);
  }
  if (roots[0]) return roots[0];
  const [other] = ends;
  if (other?.kind !== 'block') return refuse(`is not connected. Wire it to ${wanted}`);
  return refuse(
    `is wired to the ${other.type} block "${other.block}". Blocks around the chart have no ` +
      `model yet, so it must be wired straight to ${wanted}`,
  );
}

function fieldOf(
  block: Block,
  model: Model,
  direction: Direction,
  [owner, rival]: readonly Declaration[],
  refuse: Refuse,
): Pick<BoundPort, 'field' | 'type'> {
  const leads = `leads to the ${block.type} "${block.name}"`;
  if (owner?.type.kind !== 'struct')
    refuse(`${leads}, but the C has no struct of external ${direction}s`);
  if (rival)
    refuse(`${leads}, but both ${owner.name} and ${rival.name} could hold the ${direction}s`);
  const names = cNamesOf(block, model.system);
  const [member, second] = (owner.type.shape.members ?? []).filter(({ name }) => names.has(name));
  if (!member) refuse(`${leads}, but ${owner.name} has no field of that name`);
  if (second) refuse(`${leads}, which could be ${member.name} or ${second.name} in ${owner.name}`);
  const claimant = rootBlocks(model, direction).find(
    (other) => other !== block && cNamesOf(other, model.system).has(member.name),
  );
  const field = { owner, name: member.name };
  if (claimant) refuse(`${leads}, but ${fieldName(field)} could also stand for "${claimant.name}"`);
  const { type } = member;
  if (type.kind !== 'number' || type.isVolatile) {
    refuse(
      `${leads}, but ${fieldName(field)} is ${describeType(type)}, and ports must be plain scalars`,
    );
  }
  return { field, type };
}
