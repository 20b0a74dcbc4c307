/** The Simulink side of a model: blocks, subsystems and lines. */
import type { Block, Line, Port, Properties, System } from '../chart';
import { sectionOf, sectionsOf, type Section } from './section';

type Defaults = ReadonlyMap<string | undefined, Properties>;

export function readSystem(system: Section | undefined, defaults: Section | undefined): System {
  const byType = sectionsOf(defaults, 'Block').map(
    ({ properties }) => [properties.get('BlockType'), properties] as const,
  );
  return toSystem(system, new Map(byType));
}

function toSystem(section: Section | undefined, defaults: Defaults): System {
  const blocks = sectionsOf(section, 'Block').map((block) => toBlock(block, defaults));
  const byName = new Map(blocks.map((block) => [block.name, block]));
  const bySid = new Map(blocks.map((block) => [block.parameters.get('SID'), block]));

  const portOf = ({ properties }: Section, end: 'Src' | 'Dst'): Port | undefined => {
    const numbered = end === 'Src' ? 'out' : 'in';
    const [, sid, kind, number] = /^(.+)#(\w+)(?::(\d+))?$/.exec(properties.get(end) ?? '') ?? [];
    const name = properties.get(`${end}Block`);
    const block = sid ? bySid.get(sid) : name === undefined ? undefined : byName.get(name);
    if (!block) return undefined;
    if (kind) return { block, kind, number: Number(number ?? 1) };
    const port = properties.get(`${end}Port`) ?? '1';
    return /^\d+$/.test(port)
      ? { block, kind: numbered, number: Number(port) }
      : { block, kind: port, number: 1 };
  };
  const destinationsOf = (line: Section): Port[] =>
    [portOf(line, 'Dst') ?? [], ...sectionsOf(line, 'Branch').map(destinationsOf)].flat();

  const lines = sectionsOf(section, 'Line').map((line): Line => ({
    name: line.properties.get('Name') || undefined,
    source: portOf(line, 'Src'),
    destinations: destinationsOf(line),
  }));
  return { blocks, lines };
}

function toBlock(section: Section, defaults: Defaults): Block {
  const type = section.properties.get('BlockType') ?? '';
  const inner = sectionOf(section, 'System');
  const instance = sectionOf(section, 'InstanceData')?.properties ?? [];
  return {
    type,
    name: section.properties.get('Name') ?? '',
    parameters: new Map([...(defaults.get(type) ?? []), ...section.properties, ...instance]),
    outputSignals: outputSignalsOf(section),
    system: inner && toSystem(inner, defaults),
  };
}

function outputSignalsOf(block: Section): Map<number, Properties> {
  const signals = new Map<number, Properties>();
  const ports = [block, sectionOf(block, 'PortProperties')].flatMap((s) => sectionsOf(s, 'Port'));
  for (const { properties } of ports) {
    if ((properties.get('Type') ?? 'out') !== 'out') continue;
    signals.set(Number(properties.get('PortNumber') ?? properties.get('Index')), properties);
  }
  return signals;
}
