/** Finds the expression that initialises each part of an object. A part with none is zero. */
import { evaluate } from '../circus/evaluate';
import type { CType, Member } from './c-types';
import type { Scope } from './scope';
import type { Syntax } from './syntax';

export const MAX_ARRAY_LENGTH = 4096;

export function wholeConstant(node: Syntax, scope: Scope): bigint {
  const value = evaluate(scope.unit.constantValue(node, scope));
  if (typeof value === 'number') node.invalid('A whole number is needed here.');
  return BigInt(value as bigint | boolean);
}

function entries(list: Syntax, positionOf: (designator: Syntax) => number): (Syntax | undefined)[] {
  if (list.type !== 'initializer_list') list.unsupported('This initialiser needs braces.');
  const found: (Syntax | undefined)[] = [];
  let position = 0;
  for (const entry of list.children) {
    const [designator, deeper] = entry.fields('designator');
    if (deeper) entry.hasNoModel();
    if (designator) position = positionOf(designator);
    if (position >= MAX_ARRAY_LENGTH) {
      entry.unsupported(`An array of more than ${MAX_ARRAY_LENGTH} elements has no model.`);
    }
    found[position++] = designator ? entry.field('value') : entry;
  }
  return Array.from(found);
}

export function elementInitializers(list: Syntax, scope: Scope): (Syntax | undefined)[] {
  return entries(list, (designator) => {
    if (designator.type !== 'subscript_designator') designator.hasNoModel();
    const position = Number(wholeConstant(designator.inner, scope));
    return position >= 0 ? position : designator.invalid('An index cannot be negative.');
  });
}

function memberInitializers(list: Syntax, members: readonly Member[]): (Syntax | undefined)[] {
  const found = entries(list, (designator) => {
    if (designator.type !== 'field_designator') designator.hasNoModel();
    const position = members.findIndex(({ name }) => name === designator.inner.text);
    return position >= 0 ? position : designator.invalid(`There is no member ${designator.text}.`);
  });
  // Without its braces, an inner aggregate would take entries that we give to later members.
  found.forEach((entry, i) => {
    const kind = members[i]?.type.kind ?? list.invalid('This initialiser has too many entries.');
    const isScalar = kind === 'number' || kind === 'pointer';
    if (entry && !isScalar && !['initializer_list', 'string_literal'].includes(entry.type)) {
      entry.unsupported('An initialiser that leaves out inner braces has no model.');
    }
  });
  return found;
}

/** The initialiser of the member that `path` leads to. */
export function initializerAt(
  type: CType,
  initializer: Syntax | undefined,
  [name, ...rest]: readonly string[],
): Syntax | undefined {
  if (!initializer || /^\{ ?0U? ?\}$/.test(initializer.text)) return undefined;
  if (name === undefined || type.kind !== 'struct') return initializer;
  const members = type.shape.members ?? [];
  const position = members.findIndex((member) => member.name === name);
  const entry = memberInitializers(initializer, members)[position];
  return initializerAt((members[position] as Member).type, entry, rest);
}

/** A scalar's initialiser may stand in braces. */
export function withoutBraces(initializer: Syntax): Syntax {
  return initializer.type === 'initializer_list' ? initializer.inner : initializer;
}
