/** Builds a problem from files on disk, for tests and scratch scripts. */
import { readFileSync } from 'node:fs';
import { loadCParser } from '../../../wasm/c-parser-node';
import type { Inputs, Problem } from '../problem';
import { stateProblem } from '../state-problem';

export interface LoadOptions extends Omit<Inputs, 'model' | 'sources' | 'readFile'> {
  /** Changes the text of each source file. Headers are left as they are. */
  readonly edit?: (cText: string) => string;
  /** Changes the text of an .mdl model. */
  readonly editModel?: (modelText: string) => string;
  readonly simulatorText?: string;
}

function readFile(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

export function loadInputs(
  modelPath: string,
  sourcePaths: readonly string[],
  { edit, editModel, ...given }: LoadOptions = {},
): Inputs {
  const load = (name: string, change?: (text: string) => string) => ({
    name,
    bytes: change ? Buffer.from(change(readFileSync(name, 'utf8'))) : readFileSync(name),
  });
  const sources = sourcePaths.map((path) => load(path, edit));
  return {
    model: load(modelPath, editModel),
    sources,
    readFile,
    ...given,
  };
}

export async function loadProblem(
  modelPath: string,
  sourcePaths: readonly string[],
  options: LoadOptions = {},
): Promise<Problem> {
  const { simulatorText } = options;
  const inputs = loadInputs(modelPath, sourcePaths, options);
  return stateProblem(inputs, await loadCParser(), { simulatorText });
}
