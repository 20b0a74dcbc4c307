/** A Z3 that runs somewhere else. `wasm/` has one for Node and one for the browser. */
export interface Backend {
  /** What Z3 prints for a script, read in a new context. One script runs at a time. */
  run(smtText: string): Promise<string>;
  /** Stops at once and for good. */
  terminate(): void;
}
