/** What C's names stand for. */
import { describePlace, type Unsupported } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import { sameLayout, type CType } from './c-types';
import type { Location } from './storage';
import type { Syntax } from './syntax';
import type { Target } from './target';

/** One declaration of a function, or of an object that lives as long as the program. */
export interface Declaration {
  readonly name: string;
  readonly type: CType;
  readonly node: Syntax;
  readonly scope: Scope;
  /** An object's initialiser, or a function's body. */
  readonly content: Syntax | undefined;
  readonly isDefinition: boolean;
}

/** Every declaration of one function or object, from all the units that can see it. */
export interface Linked {
  readonly kind: 'linked';
  readonly declarations: Declaration[];
}

export type Binding =
  | Linked
  | { readonly kind: 'type'; readonly type: CType }
  | { readonly kind: 'enumerator'; readonly value: Term }
  | { readonly kind: 'local'; readonly location: Location }
  /** A pointer that never changes, and whose target is known. */
  | { readonly kind: 'pointer'; readonly target: Location }
  | { readonly kind: 'unmodelled'; readonly error: Unsupported };

/** What all the scopes of a translation unit share. */
export interface Unit {
  readonly target: Target;
  /** Headers that were not found, or for which we have only a partial stand-in. */
  readonly missingHeaders: ReadonlySet<string>;
  /** The names with external linkage, which all units share. */
  readonly externals: Map<string, Linked>;
  constantValue(node: Syntax, scope: Scope): Term;
}

export class Scope {
  readonly names = new Map<string, Binding>();
  readonly tags = new Map<string, CType>();
  /** The values of constant expressions. Undefined while one is being computed. */
  readonly constants = new Map<Syntax, Term | undefined>();

  constructor(
    readonly unit: Unit,
    private readonly parent?: Scope,
  ) {}

  nested(): Scope {
    return new Scope(this.unit, this);
  }

  /** For an initialiser that is read later, and must not see what the block declares after it. */
  asItIsNow(): Scope {
    const copy = new Scope(this.unit, this.parent);
    for (const [name, binding] of this.names) copy.names.set(name, binding);
    for (const [tag, type] of this.tags) copy.tags.set(tag, type);
    return copy;
  }

  find(name: string): Binding | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }

  findTag(name: string): CType | undefined {
    return this.tags.get(name) ?? this.parent?.findTag(name);
  }

  resolve(name: Syntax): Binding {
    const binding = this.find(name.text) ?? this.undeclared(name);
    if (binding.kind === 'unmodelled') throw binding.error;
    return binding;
  }

  /** An unknown name is the program's mistake, unless a header that we lack may declare it. */
  undeclared(name: Syntax): never {
    const { missingHeaders } = this.unit;
    if (missingHeaders.size === 0) name.invalid(`${name.text} is not declared.`);
    const headers = [...missingHeaders].join(', ');
    return name.unsupported(
      `${name.text} is not declared. It may come from a header that was not found: ${headers}.`,
    );
  }
}

/** The one definition among the declarations, if there is any. */
export function definitionOf({ declarations }: Linked): Declaration | undefined {
  const definitions = declarations.filter(({ isDefinition }) => isDefinition);
  const [full, rival] = definitions.filter(({ content }) => content);
  if (full && rival) {
    rival.node.invalid(`${rival.name} is already defined, at ${describePlace(full.node.place)}.`);
  }
  const chosen = full ?? definitions[0];
  for (const { name, type, node } of chosen ? declarations : []) {
    if (type.kind === 'opaque') node.unsupported(`${name} is ${type.what}, which has no model.`);
    if (type.isVolatile) node.unsupported(`${name} is volatile, which has no model.`);
    if (chosen && chosen.type.kind !== 'opaque' && !sameLayout(type, chosen.type)) {
      node.invalid(`${name} has another type at ${describePlace(chosen.node.place)}.`);
    }
  }
  return chosen;
}
