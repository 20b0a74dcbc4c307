/** A few tiny variables and channels, and judgements about them written as text. */
import { variable } from '../../circus/build';
import { parseDocument, parseTerm } from '../../circus/parser';
import { make } from '../../circus/term';
import { BOOL, machine } from '../../circus/types';

export const UINT2 = machine(false, 2);
export const FLAGS = ['u', 'v', 'w', 'z'].map((name) => variable(name, BOOL));
export const NUMBERS = ['m', 'n'].map((name) => variable(name, UINT2));
export const LOOSE = ['X', 'Y'].map((name) => make('recursionVariable', [], { name }));

const CHANNELS = 'channel a, b, t  channel c, d : 𝔹  channel k : uint2  channel pair : 𝔹 × 𝔹';
export const WORLD = parseDocument(CHANNELS, 'world').with([...FLAGS, ...NUMBERS, ...LOOSE]);

export function term(text, scope = WORLD) {
  return parseTerm(text, scope);
}

/** An action that may call definitions: `withDefinitions('N ≙ a → N', 'N; b → Skip')`. */
export function withDefinitions(definitions, text) {
  return term(`begin ${definitions} • ${text} end`).args[1];
}

/** `A == B`, `A ⊑ B`, or `A ≼ B under abstract / concrete / R`. */
export function judgement(text, read = term) {
  const [claim, relation] = text.split(' under ');
  const [left, symbol, right] = claim.split(/ (==|⊑|≼) /);
  const sides = [read(left), read(right)];
  if (symbol !== '≼') return make(symbol === '==' ? 'equals' : 'refines', sides);
  const parts = relation.split(' / ').map((part) => term(part));
  return make('simulates', [...sides, make('retrieve', parts)]);
}
