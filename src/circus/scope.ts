import type { Definition, Term } from './term';
import type { Type } from './types';

/** What the names in a Circus text stand for. An inner scope hides the names of the outer one. */
export class Scope {
  /** Variables, constants, identifiers, channels, sets and recursion variables. */
  readonly terms = new Map<string, Term>();
  readonly definitions = new Map<string, Definition>();
  readonly types = new Map<string, Type>();

  constructor(private readonly outer?: Scope) {}

  /** An inner scope that also knows these terms by their names. */
  with(terms: readonly Term[]): Scope {
    const inner = new Scope(this);
    for (const term of terms) inner.terms.set(term.name || String(term.value), term);
    return inner;
  }

  term(name: string): Term | undefined {
    return this.terms.get(name) ?? this.outer?.term(name);
  }

  definition(name: string): Definition | undefined {
    return this.definitions.get(name) ?? this.outer?.definition(name);
  }

  type(name: string): Type | undefined {
    return this.types.get(name) ?? this.outer?.type(name);
  }
}
