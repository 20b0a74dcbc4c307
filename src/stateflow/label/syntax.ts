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
    }
  | Element
  | Range
  /** `[a b; c d]` */
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Expression[])[] }
  /** As subscripts: `:` and `end`. */
  | { readonly kind: 'all' | 'last' };

/** `A[i][j]`, in a C chart. In MATLAB an element looks like a call. */
export interface Element {
  readonly kind: 'element';
  readonly path: readonly string[];
  readonly args: readonly Expression[];
}

export interface Range {
  readonly kind: 'range';
  readonly first: Expression;
  readonly step: Expression;
  readonly last: Expression;
}

export type Target = Name | Call | Element;

export interface Case {
  readonly values: readonly Expression[];
  readonly body: readonly Statement[];
}

export type Statement =
  /** `x += e` and `x++` are spelt out as `x = x + e`. */
  | { readonly kind: 'assign'; readonly target: Target; readonly value: Expression }
  /** `[a, ~, b] = f(…)` */
  | {
      readonly kind: 'unpack';
      readonly targets: readonly (Target | undefined)[];
      readonly value: Expression;
    }
  /** A broadcast or a function call. */
  | { readonly kind: 'do'; readonly expression: Expression }
  | {
      readonly kind: 'if';
      readonly test: Expression;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    }
  | {
      readonly kind: 'switch';
      readonly subject: Expression;
      readonly cases: readonly Case[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: 'while'; readonly test: Expression; readonly body: readonly Statement[] }
  | {
      readonly kind: 'for';
      readonly name: string;
      readonly values: Expression;
      readonly body: readonly Statement[];
    }
  | { readonly kind: 'break' | 'continue' | 'return' }
  | { readonly kind: 'persistent'; readonly names: readonly string[] };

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

export interface Signature {
  readonly name: string;
  readonly outputs: readonly string[];
  readonly inputs: readonly string[];
}

export interface FunctionScript extends Signature {
  readonly body: readonly Statement[];
}

/** The first name of each assignment's target, once for each assignment. */
export function assignedNames(statements: readonly Statement[]): string[] {
  return statements.flatMap((statement) => {
    switch (statement.kind) {
      case 'assign':
        return statement.target.path.slice(0, 1);
      case 'unpack':
        return statement.targets.flatMap((target) => target?.path.slice(0, 1) ?? []);
      case 'if':
        return assignedNames([...statement.yes, ...statement.no]);
      case 'switch':
        return assignedNames([
          ...statement.cases.flatMap(({ body }) => body),
          ...statement.otherwise,
        ]);
      case 'while':
        return assignedNames(statement.body);
      case 'for':
        return [statement.name, ...assignedNames(statement.body)];
      default:
        return [];
    }
  });
}
