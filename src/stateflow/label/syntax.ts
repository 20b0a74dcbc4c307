/** The syntax trees of labels, shared by the two action languages. */

/** `x`, or `A.B.x` */
export interface Name {
  readonly kind: 'name';
  readonly path: readonly string[];
}

export interface Call {
  readonly kind: 'call';
  readonly path: readonly string[];
  readonly args: readonly Expression[];
}

export type Expression =
  | Name
  | Call
  | { readonly kind: 'number'; readonly text: string }
  | { readonly kind: 'text'; readonly value: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    };

export type Statement =
  /** `x += e` and `x++` are spelt out as `x = x + e`. */
  | { readonly kind: 'assign'; readonly target: Name; readonly value: Expression }
  /** `[a, b] = f(…)` */
  | { readonly kind: 'unpack'; readonly targets: readonly Name[]; readonly value: Expression }
  /** A broadcast or a function call. */
  | { readonly kind: 'do'; readonly expression: Expression }
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    };

/** An event, a message or a temporal operator. */
export type Trigger = Name | Call;

export interface StateSection {
  /** `unmarked` comes before any keyword, and `slash` is on the line of the name, after a `/`. */
  readonly keys: readonly ('entry' | 'during' | 'exit' | 'unmarked' | 'slash')[];
  /** The triggers of `on` keys. */
  readonly triggers: readonly Trigger[];
  readonly statements: readonly Statement[];
}

export interface TransitionLabel {
  /** Alternatives. With none, any event will do. */
  readonly triggers: readonly Trigger[];
  readonly condition: Expression | undefined;
  readonly conditionAction: readonly Statement[];
  readonly transitionAction: readonly Statement[];
}

export interface FunctionScript {
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
  readonly body: readonly Statement[];
}
