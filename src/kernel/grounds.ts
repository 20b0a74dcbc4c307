/** What a theorem rests on, besides the laws. */
import type { Term } from '../circus/term';
import type { Law } from './law';

/** Anything that can vouch for a predicate. `goal/` accepts only the real one. */
export interface Oracle {
  hasShownValid(predicate: Term): boolean;
}

/** One step that is a refinement and not an equality. It has no law if it is an induction. */
export interface Refinement {
  readonly law: Law | undefined;
  readonly statement: Term;
}

export interface SolverCall {
  readonly predicate: Term;
  readonly solver: Oracle;
}

/** Shared between theorems, so that a step costs no copy. */
export interface Trail {
  readonly refinement?: Refinement;
  readonly solverCall?: SolverCall;
  readonly earlier: readonly Trail[];
}

export interface Grounds {
  readonly hypotheses: readonly Term[];
  readonly obligations: readonly Term[];
  readonly trail: Trail | undefined;
  /** Whether the copy rule was used on a procedure, from its name to its body or the other way. */
  readonly unfolds: boolean;
  readonly folds: boolean;
}

export const NO_GROUNDS: Grounds = {
  hypotheses: [],
  obligations: [],
  trail: undefined,
  unfolds: false,
  folds: false,
};

export function groundsOf(all: readonly Grounds[]): Grounds {
  const earlier = all.flatMap(({ trail }) => trail ?? []);
  return {
    hypotheses: [...new Set(all.flatMap(({ hypotheses }) => hypotheses))],
    obligations: [...new Set(all.flatMap(({ obligations }) => obligations))],
    trail: earlier.length > 1 ? { earlier } : earlier[0],
    unfolds: all.some(({ unfolds }) => unfolds),
    folds: all.some(({ folds }) => folds),
  };
}

export function noting(entry: Omit<Trail, 'earlier'>): Grounds {
  Object.freeze(entry.refinement);
  Object.freeze(entry.solverCall);
  return { ...NO_GROUNDS, trail: { ...entry, earlier: [] } };
}

/** The grounds of the same equality, read from right to left. */
export function reversed(grounds: Grounds): Grounds {
  return { ...grounds, unfolds: grounds.folds, folds: grounds.unfolds };
}

export function without(grounds: Grounds, hypothesis: Term): Grounds {
  return { ...grounds, hypotheses: grounds.hypotheses.filter((other) => other !== hypothesis) };
}

export function entriesOf({ trail }: Grounds): Trail[] {
  const entries = new Set(trail && [trail]);
  for (const entry of entries) for (const earlier of entry.earlier) entries.add(earlier);
  return [...entries];
}
