/**
 * Floating-point work on one byte is a table of 256 entries. Two ways of rounding that agree on every
 * byte then have one normal form, and neither the evaluator nor the solver need reason about floats.
 */
import { cast } from '../../circus/build';
import { evaluate, valueToTerm } from '../../circus/evaluate';
import { ownFrame } from '../../circus/frame';
import { applyOperator, isOperator } from '../../circus/operators';
import { make, type Term } from '../../circus/term';
import { UINT8, seqOf } from '../../circus/types';
import { sameValue, wrap, type Value } from '../../circus/values';

const MIXED = Symbol('mixed');
const sources = new Map<Term, Term | typeof MIXED | undefined>();

function isByte(term: Term | undefined): term is Term {
  return term?.type.kind === 'machine' && term.type.bits <= 8;
}

/** The byte that a node converts to a float, or looks up in a constant table. */
function byteUsedBy({ op, type, args: [first, second] }: Term): Term | undefined {
  if (op === 'cast' && type.kind === 'float' && isByte(first)) return first;
  if (op !== 'index' || !first || ownFrame(first).free !== 0n || !isByte(second)) return undefined;
  return second.op === 'cast' && isByte(second.args[0]) ? second.args[0] : second;
}

/** The one byte through which a term depends on the state. */
function sourceOf(term: Term): Term | typeof MIXED | undefined {
  if (ownFrame(term).free === 0n) return undefined;
  const byte = byteUsedBy(term);
  if (byte) return byte;
  if (!isOperator(term.op)) return MIXED;
  if (!sources.has(term)) {
    const found = new Set(term.args.flatMap((operand) => sourceOf(operand) ?? []));
    sources.set(term, found.size === 1 ? [...found][0] : MIXED);
  }
  return sources.get(term);
}

function valueWhere(term: Term, known: Map<Term, Value>): Value {
  if (ownFrame(term).free === 0n) return evaluate(term);
  const value =
    known.get(term) ??
    applyOperator(
      term,
      term.args.map((operand) => valueWhere(operand, known)),
    );
  known.set(term, value);
  return value;
}

/** For a comparison of floats or their conversion to a whole number: its table, or the term itself. */
export function tabulated(term: Term): Term {
  const byte = term.args[0]?.type.kind === 'float' && term.type.kind !== 'float' && sourceOf(term);
  if (!byte || byte === MIXED || byte.type.kind !== 'machine') return term;
  const { type } = byte;
  const entries = Array.from({ length: 256 }, (_, i) =>
    valueWhere(term, new Map([[byte, wrap(BigInt(i), type)]])),
  );
  const [first] = entries as [Value];
  if (entries.every((entry) => sameValue(entry, first))) return valueToTerm(first, term.type);
  return make('index', [valueToTerm(entries, seqOf(term.type)), cast(UINT8, byte)]);
}
