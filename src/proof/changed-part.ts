/** Finds the smallest part of a term that a step changes, for marking. */
import type { Mark } from '../circus/print';
import { arg, items, type Path, type Term } from '../circus/term';
import { ACTION } from '../circus/types';

function commonLength(left: readonly Term[], right: readonly Term[]): number {
  const length = left.findIndex((part, i) => part !== right[i]);
  return length < 0 ? left.length : length;
}

/** The one operand in which two nodes of the same form differ, if there is just one. */
function onlyDifference(old: Term, made: Term): number | undefined {
  const isAlike =
    old.op === made.op &&
    old.definition === made.definition &&
    old.args.length === made.args.length;
  if (!isAlike || old.op === 'constant') return undefined;
  const differing = [...old.args.keys()].filter((index) => old.args[index] !== made.args[index]);
  return differing.length === 1 ? differing[0] : undefined;
}

/** A mark for each term. The two paths differ where a part stands alone on one side only. */
export function changedParts(
  old: Term,
  made: Term,
  [oldPath, newPath]: readonly [Path, Path] = [[], []],
): [Mark, Mark] {
  const inside = (
    left: Term,
    right: Term,
    paths: readonly [Path, Path],
  ): [Mark, Mark] | undefined => {
    const index = onlyDifference(left, right);
    // An event's fields are set as one word, so nothing smaller than a prefix is marked.
    if (index === undefined || arg(left, index).type.kind === 'event') return undefined;
    return changedParts(arg(left, index), arg(right, index), [
      [...paths[0], index],
      [...paths[1], index],
    ]);
  };
  if (old.type !== ACTION)
    return inside(old, made, [oldPath, newPath]) ?? [{ path: oldPath }, { path: newPath }];

  const [before, after] = [items(old), items(made)];
  const offset = commonLength(before, after);
  const kept = commonLength(before.slice(offset).toReversed(), after.slice(offset).toReversed());
  const [oldCount, newCount] = [before.length - offset - kept, after.length - offset - kept];
  const partPath = (term: Term, path: Path): Path =>
    term.op === 'sequence' ? [...path, offset] : path;
  const deeper =
    oldCount === 1 && newCount === 1
      ? inside(before[offset] as Term, after[offset] as Term, [
          partPath(old, oldPath),
          partPath(made, newPath),
        ])
      : undefined;
  // Where parts are only added or only dropped, their neighbour is marked too, to show the place.
  const isOneSided = (oldCount === 0) !== (newCount === 0);
  const [from, extra] =
    isOneSided && kept === 0 && offset > 0
      ? [offset - 1, 1]
      : [offset, Number(isOneSided && kept > 0)];
  return (
    deeper ?? [
      { path: oldPath, offset: from, count: oldCount + extra },
      { path: newPath, offset: from, count: newCount + extra },
    ]
  );
}
