/** The C names that the coder can give to a root Inport or Outport. */
import type { Block, System } from '../stateflow/chart';

/** The coder's default limit on the length of an identifier. */
const MAX_LENGTH = 31;

/** Characters that C does not allow are dropped or replaced, by release and by setting. */
function mangle(name: string): string[] {
  return [name.replace(/\W/g, ''), name.replace(/\W/g, '_')]
    .flatMap((word) => (/^\d/.test(word) ? [`u${word}`, `u${word.slice(1)}`] : [word]))
    .flatMap((word) => [word, word.slice(0, MAX_LENGTH)]);
}

/** An Inport whose signal has a name can appear in the C under that name. */
export function cNamesOf(block: Block, root: System): Set<string> {
  const names = [block.name];
  if (block.type === 'Inport') {
    const lines = root.lines.filter(({ source }) => source?.block === block);
    names.push(...lines.flatMap(({ name }) => name ?? []));
    names.push(block.outputSignals.get(1)?.get('Name') ?? '');
  }
  return new Set(names.flatMap(mangle).filter((name) => name !== ''));
}
