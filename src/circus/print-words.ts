/** Types, declarations and literals as words, in the forms that `parse-types.ts` reads. */
import {
  BREAK,
  SOFT_BREAK,
  filled,
  group,
  indent,
  joined,
  name,
  spaced,
  symbol,
  type Doc,
  type Word,
} from './print-layout';
import type { Term } from './term';
import type { Field, Type } from './types';

export function typeDoc(type: Type): Doc {
  if (type.kind === 'seq') return spaced({ kind: 'type', text: 'seq' }, typeDoc(type.element));
  if (type.kind === 'bool' || type.kind === 'integer') return symbol(type.name);
  return {
    kind: type.kind === 'given' || type.kind === 'record' ? 'name' : 'type',
    text: type.name,
  };
}

/** `x, y : T` and `z : U`: neighbours of one type share a declaration. */
export function declarations(declared: readonly Field[]): Doc[] {
  const runs: { names: Word[]; type: Type }[] = [];
  for (const { name: text, type } of declared) {
    const last = runs.at(-1);
    if (last?.type === type) last.names.push(name(text));
    else runs.push({ names: [name(text)], type });
  }
  return runs.map((run) => spaced(filled(run.names, symbol(',')), symbol(':'), typeDoc(run.type)));
}

export function schemaDoc(components: readonly Field[]): Doc {
  const body = joined(
    declarations(components).map((part) => indent(part)),
    [symbol(';'), BREAK],
  );
  return group(symbol('['), indent(SOFT_BREAK, body), SOFT_BREAK, symbol(']'));
}

/** The shortest decimal that reads back as the same single. */
function shortestSingle(value: number): number {
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Object.is(Math.fround(candidate), value)) return candidate;
  }
  return value;
}

function floatText(value: number): string {
  const text = Object.is(value, -0) ? '-0' : String(value);
  return /^-?\d+$/.test(text) ? `${text}.0` : text;
}

export function literalWord({ type, value }: Term): Word {
  const number = (text: string): Word => ({ kind: 'number', text });
  switch (type.kind) {
    case 'machine':
      return number(`${value}${type.signed ? 'i' : 'u'}${type.bits}`);
    case 'float':
      return type.bits === 64
        ? number(floatText(value as number))
        : number(`${floatText(shortestSingle(value as number))}f`);
    case 'integer':
      return number(String(value));
    default:
      return { kind: 'function', text: String(value) };
  }
}
