/** Finds the C line of one occurrence of a statement, among the lines that have the same statement. */
import type { Place } from '../circus/diagnostics';
import { evaluate } from '../circus/evaluate';
import { ownFrame } from '../circus/frame';
import type { Origins } from '../circus/origins';
import { arg, elements, type Path, type Term } from '../circus/term';
import { ACTION } from '../circus/types';
import { defaultValue, type Value } from '../circus/values';

/** The model lists a function's statements in source order, so each is on the next line that has it. */
export function placeAt(whole: Term, path: Path, origins: Origins): Place | undefined {
  let last: Place | undefined;
  const advance = (part: Term): void => {
    const own = origins.placesOf(part);
    const places =
      own.length > 0 || part.op !== 'alternation' ? own : origins.placesOf(arg(part, 0));
    const isLater = ({ file, line = 0 }: Place): boolean =>
      file === last?.file && line > (last.line ?? 0);
    const inOrder = places.toSorted((left, right) => (left.line ?? 0) - (right.line ?? 0));
    last = inOrder.find(isLater) ?? inOrder.at(-1) ?? last;
  };
  const pass = (part: Term): void => {
    if (part.type !== ACTION) return;
    advance(part);
    part.args.forEach(pass);
  };
  const target = path.reduce((part, index) => {
    advance(part);
    part.args.slice(0, index).forEach(pass);
    return arg(part, index);
  }, whole);
  advance(target.op === 'sequence' ? arg(target, 0) : target);
  return last;
}

/** Beyond this many parts, the line is not worth the wait. */
const MOST_PARTS = 100_000;

/**
 * Follows one round of the C from a state. Gives the path of the last assignment to `output` or, if
 * there is none, of the last test. It is only a pointer for the reader, and no verdict rests on it.
 */
export function lastSayIn(
  round: Term,
  output: Term,
  initially: (name: Term) => Value | undefined,
): Path | undefined {
  const store = new Map<Term, Value>();
  const valueOf = (name: Term): Value =>
    store.get(name) ?? initially(name) ?? defaultValue(name.type);
  const loops = new Map<Term, [Term, Path]>();
  const pending: [Term, Path][] = [[round, []]];
  let [assignment, test]: (Path | undefined)[] = [];
  for (
    let count = 0, next = pending.pop();
    next && count < MOST_PARTS;
    count++, next = pending.pop()
  ) {
    const [part, path] = next;
    const operand = (index: number): [Term, Path] => [arg(part, index), [...path, index]];
    if (part.op === 'sequence') {
      pending.push(...part.args.map((_, index) => operand(index)).reverse());
    } else if (part.op === 'assign') {
      const values = elements(arg(part, 1)).map((source) => evaluate(source, valueOf));
      elements(arg(part, 0)).forEach((name, i) => store.set(name, values[i] as Value));
      if ((ownFrame(part).writes & ownFrame(output).free) !== 0n) assignment = path;
    } else if (part.op === 'alternation') {
      test = path;
      pending.push(operand(evaluate(arg(part, 0), valueOf) ? 1 : 3));
    } else if (part.op === 'block' || part.op === 'recursion') {
      loops.set(arg(part, 0), operand(1));
      pending.push(operand(1));
    } else if (loops.has(part)) {
      pending.push(loops.get(part) as [Term, Path]);
    }
  }
  return assignment ?? test;
}
