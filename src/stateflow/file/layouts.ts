/** Tells the layouts of model files apart by their content, and brings them to one form. */
import { strFromU8, unzipSync } from 'fflate';
import { InputError } from '../../circus/diagnostics';
import { MAX_DEPTH, emptySection, numbersIn, sectionOf, type Section } from './section';
import { parseText } from './text';
import { parseXmlSection } from './xml';

export interface ModelFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Document {
  readonly release?: string;
  /** The `Model` or `Library` section, with every subsystem in place. */
  readonly diagram: Section;
  readonly blockDefaults: Section | undefined;
  /** The Stateflow machine, with each object in the `Children` section of its parent. */
  readonly machine: Section | undefined;
  /** The active one, if it is in a part of its own. */
  readonly configurationSet?: Section;
}

/** The text of a package's part, by its exact name. */
type Parts = (name: string) => string | undefined;

export function readDocument({ name: file, bytes }: ModelFile): Document {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return readPackage(zipParts(bytes, file), file);
  const text = decode(bytes);
  if (text.startsWith('# MathWorks OPC Text Package')) return readPackage(textParts(text), file);
  if (/^\s*</.test(text)) return wholeDocument(parseXmlSection(text, file), file);
  if (!/^\s*(Model|Library|Subsystem)\s*\{/m.test(text)) throw notAModel(file);

  const top = parseText(text, file);
  return { ...wholeDocument(top, file), machine: nest(sectionOf(top, 'Stateflow'), file) };
}

function notAModel(file: string): InputError {
  return new InputError({ file }, 'this is not a Simulink model (.mdl or .slx)');
}

function decode(bytes: Uint8Array): string {
  const western = (): string => new TextDecoder('windows-1252').decode(bytes);
  const strictly = (encoding: string | undefined): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return undefined;
    }
  };
  const named = (): string | undefined => /SavedCharacterEncoding\s+"([^"]+)"/.exec(western())?.[1];
  return strictly('utf-8') ?? strictly(named()) ?? western();
}

function zipParts(bytes: Uint8Array, file: string): Parts {
  try {
    const parts = new Map(
      Object.entries(unzipSync(bytes, { filter: ({ name }) => name.endsWith('.xml') })),
    );
    return (name) => (parts.has(name) ? strFromU8(parts.get(name) as Uint8Array) : undefined);
  } catch (error) {
    throw new InputError({ file }, `the ZIP package is damaged: ${(error as Error).message}`);
  }
}

function textParts(text: string): Parts {
  const [body = ''] = text.split(/^__MWOPC_PACKAGE_END__/m);
  const parts = new Map<string, string>();
  for (const part of body.split(/^__MWOPC_PART_BEGIN__ \//m).slice(1)) {
    const end = part.indexOf('\n');
    parts.set(part.slice(0, end).trim(), part.slice(end + 1));
  }
  return (name) => parts.get(name);
}

function wholeDocument(top: Section, file: string): Document {
  const diagram = top.sections.find(({ kind }) => ['Model', 'Library', 'Subsystem'].includes(kind));
  if (!diagram) throw notAModel(file);
  const stateflow = sectionOf(top, 'Stateflow') ?? sectionOf(diagram, 'Stateflow');
  return {
    diagram,
    blockDefaults: sectionOf(diagram, 'BlockParameterDefaults'),
    machine: sectionOf(stateflow, 'machine'),
  };
}

const FOLDERS: ReadonlyMap<string, string> = new Map([
  ['System', 'simulink/systems'],
  ['chart', 'simulink/stateflow'],
]);

function readPackage(parts: Parts, file: string): Document {
  const loaded = new Set<string>();
  const load = (name: string): Section | undefined => {
    const text = parts(name);
    if (text === undefined) return undefined;
    if (loaded.has(name)) throw new InputError({ file }, `the part ${name} is included twice`);
    loaded.add(name);
    return resolve(parseXmlSection(text, `${file}/${name}`));
  };
  const resolve = (section: Section): Section => {
    const [folder, reference] = [FOLDERS.get(section.kind), section.properties.get('Ref')];
    if (!folder || !reference) return { ...section, sections: section.sections.map(resolve) };
    const name = `${folder}/${reference}.xml`;
    const part = load(name);
    if (!part) throw new InputError({ file }, `the part ${name} is missing`);
    return part;
  };

  const top = load('simulink/blockdiagram.xml');
  if (!top) throw notAModel(file);
  const inline = wholeDocument(top, file);
  const stateflow = load('simulink/stateflow/machine.xml') ?? load('simulink/stateflow.xml');
  const defaults = sectionOf(load('simulink/bddefaults.xml'), 'BlockParameterDefaults');
  const metadata = ['coreProperties', 'mwcoreProperties', 'mwcorePropertiesReleaseInfo']
    .map((name) => parts(`metadata/${name}.xml`) ?? '')
    .join();
  return {
    release: /<(?:cp:version|matlabRelease|release)>(R\d{4}[ab])/.exec(metadata)?.[1],
    diagram: inline.diagram,
    blockDefaults: defaults ?? inline.blockDefaults,
    machine: sectionOf(stateflow, 'machine') ?? inline.machine,
    configurationSet: load(activeConfigurationPart(load('simulink/configSetInfo.xml'))),
  };
}

function activeConfigurationPart(index: Section | undefined): string {
  const active = index?.sections.find(({ properties }) => properties.get('Active') === 'true');
  return active?.properties.get('PartName')?.replace(/^\//, '') ?? 'simulink/configSet0.xml';
}

const CHART_CONTENTS = ['state', 'junction', 'transition', 'data', 'event'];

/** Text files list their objects flat, each with the number of its parent. */
function nest(stateflow: Section | undefined, file: string): Section | undefined {
  const machine = sectionOf(stateflow, 'machine');
  if (!stateflow || !machine) return undefined;
  const objects = stateflow.sections.filter(({ kind }) => kind !== 'instance');
  const byId = new Map(objects.map((object) => [Number(object.properties.get('id')), object]));
  const parentOf = (object: Section): Section | undefined => {
    const links = object.properties.get('treeNode') ?? object.properties.get('linkNode');
    const isOwned =
      links === undefined ? CHART_CONTENTS.includes(object.kind) : object.kind !== 'chart';
    return isOwned ? byId.get(numbersIn(links)[0] ?? NaN) : machine;
  };

  for (const object of objects) object.sections.push(emptySection('Children'));
  for (const object of objects.filter((other) => other !== machine)) {
    let above: Section | undefined = object;
    for (let depth = 0; above && above !== machine && depth < MAX_DEPTH; depth++) {
      above = parentOf(above);
    }
    if (above !== machine) {
      throw new InputError({ file, line: object.line }, `this ${object.kind} is in no chart`);
    }
    sectionOf(parentOf(object), 'Children')?.sections.push(object);
  }
  return machine;
}
