/** GNU attributes. One that stays in the text makes what it is attached to a thing with no model. */
import { Unsupported } from '../circus/diagnostics';
import type { Token } from './tokens';

const HARMLESS = /^(unused|used|aligned|noinline|always_inline|deprecated|visibility|fallthrough)$/;

/** From `__attribute__` at `start` to its last parenthesis, or nothing if that never comes. */
function attributeAt(tokens: readonly Token[], start: number): readonly Token[] {
  let depth = 0;
  for (let end = start + 1; end < tokens.length; end++) {
    const { text } = tokens[end] as Token;
    depth += Number(text === '(') - Number(text === ')');
    if (depth <= 0) return text === ')' ? tokens.slice(start, end + 1) : [];
  }
  return [];
}

export function withoutHarmlessAttributes(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i] as Token;
    const attribute = token.text === '__attribute__' ? attributeAt(tokens, i) : [];
    const words = attribute
      .slice(1)
      .filter(({ kind }) => kind === 'name')
      .map(({ text }) => text.replace(/^__|__$/g, ''));
    // These take effect although no entry point reaches the declaration.
    const remote = words.find((word) => word === 'constructor' || word === 'alias');
    if (remote) {
      throw new Unsupported([
        { place: token.place, message: `The attribute ${remote} has no model.` },
      ]);
    }
    if (attribute.length > 0 && words.every((word) => HARMLESS.test(word)))
      i += attribute.length - 1;
    else kept.push(token);
  }
  return kept;
}
