/** The initial events of an action, for actions that are plainly a choice of prefixes. */
import { arg, channelOf, fieldsOf, type Term } from '../circus/term';

interface Offers {
  /** Each branch, a prefix, with the names of actions looked through. */
  readonly branches: ReadonlySet<Term>;
  /** The branches on each channel, by their first field if that is a literal. */
  readonly index: ReadonlyMap<Term, ReadonlyMap<Term | undefined, readonly Term[]>>;
}

const known = new Map<Term, Offers | undefined>();

function keyOf(prefix: Term): Term | undefined {
  const field = fieldsOf(arg(prefix, 0))[0]?.args[1];
  return field?.op === 'literal' ? field : undefined;
}

/** `path` holds the enclosing terms: meeting one again is an unguarded recursion. */
function collect(action: Term, path: readonly Term[], branches: Set<Term>): boolean {
  if (path.includes(action)) return false;
  const inner = (part: Term): boolean => collect(part, [...path, action], branches);
  if (action.op === 'choice') return action.args.every(inner);
  if (action.definition && action.args.length === 0) return inner(action.definition.body);
  branches.add(action);
  return action.op === 'prefix';
}

function calculate(action: Term): Offers | undefined {
  const branches = new Set<Term>();
  if (!collect(action, [], branches)) return undefined;
  const index = new Map<Term, Map<Term | undefined, Term[]>>();
  for (const branch of branches) {
    const [channel, key] = [channelOf(arg(branch, 0)), keyOf(branch)];
    const byKey = index.get(channel) ?? new Map<Term | undefined, Term[]>();
    index.set(channel, byKey.set(key, [...(byKey.get(key) ?? []), branch]));
  }
  return { branches, index };
}

export function offersOf(action: Term): Offers | undefined {
  if (!known.has(action)) known.set(action, calculate(action));
  return known.get(action);
}

/** Every branch of `choice` that might synchronise with some branch of `other`, if both are known. */
export function partners(choice: Term, other: Term): Term[] | undefined {
  const [offers, partner] = [offersOf(choice), offersOf(other)];
  if (!offers || !partner) return undefined;
  const found = [...partner.branches].flatMap((branch) => {
    const [byKey, key] = [offers.index.get(channelOf(arg(branch, 0))), keyOf(branch)];
    if (!byKey) return [];
    return key
      ? [...(byKey.get(key) ?? []), ...(byKey.get(undefined) ?? [])]
      : [...byKey.values()].flat();
  });
  return [...new Set(found)];
}
