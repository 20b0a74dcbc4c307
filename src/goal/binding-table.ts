/** The table in which a user names the entry points, and the C variables of a chart's ports. */
import { nameOf, wholeOf, type Location } from '../c/storage';
import type { Entries } from '../c/translation';
import { InputError } from '../circus/diagnostics';
import type { CodeIndex } from './code-index';
import type { Diagram } from './diagram';
import { NoHolder, memberOf } from './holders';
import type { Plan } from './ports';
import type { InputFile } from './problem';

const VERSION = 1;
const KEYS = ['version', 'initialize', 'step', 'inputs', 'outputs'];

/** Whatever it leaves out is found as usual. */
export interface BindingTable {
  readonly file: string;
  readonly initialize?: readonly string[];
  readonly step?: readonly string[];
  /** By the chart's name for the port. */
  readonly inputs: ReadonlyMap<string, string>;
  readonly outputs: ReadonlyMap<string, string>;
}

export const NO_TABLE: BindingTable = { file: '', inputs: new Map(), outputs: new Map() };

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function readTable({ name: file, bytes }: InputFile): BindingTable {
  const invalid = (reason: string): never => {
    throw new InputError({ file }, reason);
  };
  let table: unknown;
  try {
    table = JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    invalid(`a binding table is JSON, and this is not: ${(error as Error).message}`);
  }
  if (!isRecord(table) || table['version'] !== VERSION) {
    return invalid(`a binding table is an object with "version": ${VERSION}`);
  }
  const stranger = Object.keys(table).find((key) => !KEYS.includes(key));
  if (stranger !== undefined) invalid(`"${stranger}" is not one of ${KEYS.join(', ')}`);

  const areNames = (values: unknown[]): boolean => values.every((v) => typeof v === 'string');
  const functions = (key: string): string[] | undefined => {
    const names = table[key];
    if (names === undefined || (Array.isArray(names) && areNames(names))) return names as string[];
    return invalid(`"${key}" must be a list of functions`);
  };
  const ports = (key: string): Map<string, string> => {
    const names = table[key] ?? {};
    if (!isRecord(names) || !areNames(Object.values(names))) {
      invalid(`"${key}" must give a C variable for each name`);
    }
    return new Map(Object.entries(names as Record<string, string>));
  };
  const [initialize, step] = [functions('initialize'), functions('step')];
  if (step?.length === 0) invalid('"step" must name a function');
  return { file, initialize, step, inputs: ports('inputs'), outputs: ports('outputs') };
}

export type GivenPorts = Readonly<Record<'inputs' | 'outputs', ReadonlyMap<string, Location>>>;

export function resolveTable(table: BindingTable, diagram: Diagram, code: CodeIndex): GivenPorts {
  const invalid = (reason: string): never => {
    throw new InputError({ file: table.file }, reason);
  };
  const locate = (text: string, mayBeLocal: boolean): Location => {
    const [root = '', ...members] = text.split('.');
    const { locations, supplied } = code.translation.storage;
    const known = [...supplied.values(), ...locations.values()].find(
      ({ object }) => object.name === root,
    );
    const whole = known ? wholeOf(known.object) : code.objects((name) => name === root)[0];
    if (!whole) return invalid(`the C has no variable ${root}`);
    if (!whole.object.definition && !mayBeLocal) invalid(`${root} does not outlast a step`);
    try {
      return memberOf(whole, members);
    } catch (error) {
      if (error instanceof NoHolder) invalid(error.message);
      throw error;
    }
  };
  const resolved = (key: 'inputs' | 'outputs'): Map<string, Location> => {
    const stranger = [...table[key].keys()].find((name) => !diagram[key].includes(name));
    if (stranger !== undefined) invalid(`${stranger} is not one of the chart's ${key}`);
    return new Map([...table[key]].map(([name, text]) => [name, locate(text, key === 'inputs')]));
  };
  return { inputs: resolved('inputs'), outputs: resolved('outputs') };
}

/** Ports that go through modelled blocks have no entry. */
export function writeTable({ initialize, step }: Entries, { feeds, observations }: Plan): string {
  const inputs = [...feeds].flatMap(([name, feed]) =>
    'location' in feed ? [[name, nameOf(feed.location)] as const] : [],
  );
  const outputs = observations.flatMap(({ value, location }) =>
    typeof value === 'string' ? [[value, nameOf(location)] as const] : [],
  );
  const table = {
    version: VERSION,
    initialize: initialize.map(({ name }) => name),
    step: step.map(({ name }) => name),
    inputs: Object.fromEntries(inputs),
    outputs: Object.fromEntries(outputs),
  };
  return `${JSON.stringify(table, null, 2)}\n`;
}
