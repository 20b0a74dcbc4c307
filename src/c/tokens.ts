/** C's preprocessing tokens, each with its place in the user's files. */
import { InputError, type Place } from '../circus/diagnostics';

export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'punctuator' | 'stray';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** For a token that a macro produced, where the macro was used. */
  readonly place: Place;
  readonly spaceBefore: boolean;
  /** Macros that must not be expanded at this token, since it came from them. */
  readonly hidden?: readonly string[];
  /** The outermost use of an object-like macro that produced it. One object for each use. */
  readonly expansion?: { readonly name: string };
}

const PATTERNS: readonly (readonly [TokenKind | 'newline' | 'space' | 'unclosed', RegExp])[] = [
  ['newline', /\n/y],
  ['space', /[ \t\f\v]+|\/\/[^\n]*|\/\*[^]*?\*\//y],
  ['unclosed', /\/\*/y],
  ['string', /(?:u8|[LuU])?"(?:[^"\\\n]|\\.)*"/y],
  ['character', /[LuU]?'(?:[^'\\\n]|\\.)+'/y],
  ['name', /[A-Za-z_$][\w$]*/y],
  ['number', /\.?\d(?:[eEpP][+-]|[\w.])*/y],
  ['punctuator', /\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=?|[()[\]{}~?:;,.#]/y],
  ['stray', /[^]/uy],
];

/** Only comments and strings can hold text outside ASCII, so the exact code page does not matter. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

/** Joins continued lines. `starts` has the offset in the result of each line after the first. */
function splice(source: string): { text: string; starts: number[] } {
  let text = '';
  const starts: number[] = [];
  for (const line of source.split(/\r\n?|\n/)) {
    const trimmed = line.trimEnd();
    text += trimmed.endsWith('\\') ? trimmed.slice(0, -1) : `${line}\n`;
    starts.push(text.length);
  }
  return { text, starts };
}

/** The tokens of each logical line that has any. */
export function tokenizeLines(source: string, file: string): Token[][] {
  const { text, starts } = splice(source);
  const lines: Token[][] = [];
  let current: Token[] = [];
  let place = { file, line: 1 };
  let spaceBefore = true;
  for (let at = 0; at < text.length;) {
    while (at >= (starts[place.line - 1] ?? Infinity)) place = { file, line: place.line + 1 };
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = at;
      if (!pattern.test(text)) continue;
      if (kind === 'unclosed') throw new InputError(place, 'This comment is never closed.');
      if (kind === 'newline') current = [];
      else if (kind !== 'space') {
        if (current.length === 0) lines.push(current);
        current.push({ kind, text: text.slice(at, pattern.lastIndex), place, spaceBefore });
      }
      spaceBefore = kind === 'newline' || kind === 'space';
      at = pattern.lastIndex;
      break;
    }
  }
  return lines;
}

export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, i) => (i > 0 && token.spaceBefore ? ' ' : '') + token.text).join('');
}
