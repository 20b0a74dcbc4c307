/** Models and runs small C programs that have `init`, `step`, an input struct `U` and an output struct `Y`. */
import { loadCParser } from '../../../wasm/c-parser-node';
import { channel } from '../../circus/build';
import type { Value } from '../../circus/values';
import { runCycles } from '../../semantics/run';
import { circusType } from '../c-types';
import { modelImplementation } from '../implementation';
import { readProgram, type ProgramOptions } from '../program';
import { definitionOf } from '../scope';
import { memberLocations } from '../storage';
import { translate } from '../translation';

const parser = await loadCParser();
const END_CYCLE = channel('end_cycle');

export interface Options extends Partial<ProgramOptions> {
  /** Headers and further sources, by path. */
  readonly files?: Record<string, string>;
  /** Observes this output alone, and cuts away all that cannot affect it. */
  readonly only?: string;
}

export function programOf(text: string, { files = {}, ...options }: Options = {}) {
  const bytesOf = (name: string) => (name in files ? Buffer.from(files[name]!) : undefined);
  const others = Object.keys(files).filter((name) => name.endsWith('.c'));
  const sources = [
    { name: 'main.c', bytes: Buffer.from(text) },
    ...others.map((name) => ({ name, bytes: bytesOf(name)! })),
  ];
  return readProgram(sources, { readFile: bytesOf, ...options }, parser);
}

export function modelOf(text: string, options: Options = {}) {
  const program = programOf(text, options);
  const find = (name: string) => {
    const symbol = program.symbols.find(({ declarations }) => declarations[0]?.name === name);
    return symbol && definitionOf(symbol);
  };
  const translation = translate(program, { initialize: [find('init')!], step: [find('step')!] });
  const ports = (struct: string, prefix: string) => {
    const owner = find(struct);
    if (owner?.type.kind !== 'struct') return [];
    return memberLocations(translation.storage.staticObject(owner)).map((location) => ({
      channel: channel(prefix + location.path.join(), [circusType(location.type)!]),
      location,
    }));
  };
  return modelImplementation(translation, {
    name: 'Test',
    inputs: ports('U', 'i_'),
    outputs: ports('Y', '').filter(
      (port) => (options.only ?? port.channel.name) === port.channel.name,
    ),
    hasNeighbours: options.only !== undefined,
    endCycle: END_CYCLE,
  });
}

/** For each step its outputs, or the kind of ending that cut it short. */
export function runC(text: string, inputs: Record<string, Value>[], options: Options = {}) {
  const supplied = inputs.map(
    (step) => new Map(Object.entries(step).map(([name, value]) => [`i_${name}`, value])),
  );
  return runCycles(modelOf(text, options).process, supplied, END_CYCLE).map(
    ({ outputs, ending }) => ending?.kind ?? Object.fromEntries(outputs),
  );
}

/** A program whose step has this body, with `U.a` and `U.b` as inputs and `Y.y` as output. */
export function around(
  body: string,
  declarations = '',
  inputType = 'int',
  outputType = 'long long',
) {
  return `${declarations}
struct { ${inputType} a, b; } U; struct { ${outputType} y; } Y; void init(void) {}
void step(void) { ${body} }`;
}

/** `Y.y` after each step, given `U.a` and `U.b` for each. Integers go in and come out as numbers. */
export function outputsOf(text: string, inputs: number[][] = [[]], options: Options = {}) {
  const isFloat = /struct \{ (double|float) a, b; \} U/.test(text);
  const value = (n = 0) => (isFloat ? n : BigInt(n));
  return runC(
    text,
    inputs.map(([a, b]) => ({ a: value(a), b: value(b) })),
    options,
  ).map((step) => (typeof step === 'string' ? step : Number(step.y)));
}
