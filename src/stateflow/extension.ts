import type { Term } from '../circus/term';

export type Setting = readonly [variable: Term, value: Term];

/** What a feature adds to the process of a chart that uses it. */
export interface Extension {
  /** Components of the state, with their initial values. */
  readonly components: readonly Setting[];
  /** Branches of `AllActions`. */
  readonly branches: readonly Term[];
}

export const NO_EXTENSION: Extension = { components: [], branches: [] };
