/** Finds the functions and structs of a generated program by the names that the coder gives them. */
import type { CProgram } from '../c/program';
import { definitionOf, type Declaration } from '../c/scope';
import { Unsupported } from '../circus/diagnostics';

export interface EntryPoints {
  /** The `X` of `X_initialize`. */
  readonly prefix: string;
  readonly initialize: Declaration;
  readonly step: readonly Declaration[];
}

const STRUCTS = {
  input: { suffixes: ['U'], typeName: /^(ExtU|ExternalInputs)(_|$)/ },
  output: { suffixes: ['Y'], typeName: /^(ExtY|ExternalOutputs)(_|$)/ },
  work: { suffixes: ['DW', 'DWork'], typeName: /^(DW|D_Work)(_|$)/ },
};

/** The definitions of the symbols that pass the test. No other symbol is looked into. */
export function definitionsWhere(
  program: CProgram,
  test: (declaration: Declaration) => boolean,
): Declaration[] {
  return program.symbols
    .filter(({ declarations }) => declarations.some(test))
    .flatMap((symbol) => definitionOf(symbol) ?? []);
}

export function findEntryPoints(program: CProgram, modelName: string, file: string): EntryPoints {
  const refuse = (message: string): never => {
    throw new Unsupported([{ place: { file }, message }]);
  };
  const functions = program.symbols
    .flatMap(({ declarations }) => declarations)
    .filter(({ isDefinition, content }) => isDefinition && content?.type === 'compound_statement');
  const names = new Set(functions.map(({ name }) => name));
  const prefixes = [...names]
    .flatMap((name) => /^(.+)_initialize$/.exec(name)?.[1] ?? [])
    .filter((prefix) => ['step', 'step0', 'output'].some((end) => names.has(`${prefix}_${end}`)));
  const [prefix, rival] = prefixes.includes(modelName) ? [modelName] : prefixes;
  if (prefix === undefined) {
    return refuse(
      `No entry points were found. The C must define ${modelName}_initialize, and ` +
        `${modelName}_step or ${modelName}_output.`,
    );
  }
  if (rival)
    refuse(`The C holds several programs (${prefixes.join(', ')}). Give the sources of one.`);
  if (names.has(`${prefix}_step0`)) {
    refuse(
      `${prefix}_step0 is one of several step functions. Code with several rates has no model.`,
    );
  }
  const find = (ending: string): Declaration[] => {
    const found = definitionsWhere(program, ({ name }) => name === `${prefix}_${ending}`);
    if (found.length > 1) refuse(`Several sources define a ${prefix}_${ending} of their own.`);
    return found;
  };
  const step = names.has(`${prefix}_step`) ? find('step') : [...find('output'), ...find('update')];
  return { prefix, initialize: find('initialize')[0] as Declaration, step };
}

/** Every global struct that could have this role. One named after the program rules out the rest. */
export function findStructs(
  program: CProgram,
  prefix: string,
  role: keyof typeof STRUCTS,
): Declaration[] {
  const { suffixes, typeName } = STRUCTS[role];
  const isNamed = (name: string, start: string): boolean =>
    suffixes.some((suffix) => name === start + suffix);
  const candidates = definitionsWhere(
    program,
    ({ name, type }) =>
      type.kind === 'struct' &&
      (isNamed(name, `${prefix}_`) || isNamed(name, 'rt') || typeName.test(type.shape.name ?? '')),
  );
  const own = candidates.filter(({ name }) => isNamed(name, `${prefix}_`));
  return own.length > 0 ? own : candidates;
}
