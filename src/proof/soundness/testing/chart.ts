/** A chart as plain objects, from which its model file and both C programs are written. */
import { ChartBuilder } from '../../../stateflow/testing/chart-builder';

export const MODEL = 'Rnd';
export const EVENT = 'E';

export type DataType = 'boolean' | 'uint8' | 'int16' | 'int32' | 'double';

export const RANGES = {
  boolean: [0, 1],
  uint8: [0, 255],
  int16: [-32768, 32767],
  int32: [-2147483648, 2147483647],
} as const;

export interface Datum {
  readonly name: string;
  readonly scope: 'input' | 'output' | 'local';
  readonly type: DataType;
  readonly initial: number;
}

/** An output that only the entry actions of leaves write, each with its own number. */
export const MODE: Datum = { name: 'y0', scope: 'output', type: 'uint8', initial: 0 };

/** An expression is text that means the same in a label and in C, apart from names and `in(S)`. */
export type Statement =
  { readonly target: Datum; readonly value: string } | { readonly sendTo: State };

export interface Segment {
  readonly to: State | Junction;
  /** The event, or the n of `after(n, tick)`. */
  readonly trigger?: typeof EVENT | number;
  readonly condition?: string;
  readonly conditionAction: readonly Statement[];
  readonly transitionAction: readonly Statement[];
}

export interface Junction {
  readonly kind: 'junction';
  readonly name: string;
  readonly parent: State;
  readonly segments: Segment[];
}

/** The chart itself is the state with no parent. */
export interface State {
  readonly kind: 'state';
  readonly name: string;
  readonly parent?: State;
  readonly children: State[];
  readonly parallel: boolean;
  readonly history: boolean;
  entry: Statement[];
  during: Statement[];
  exit: Statement[];
  readonly outer: Segment[];
  readonly inner: Segment[];
  readonly defaults: Segment[];
}

export interface Chart {
  readonly root: State;
  readonly junctions: readonly Junction[];
  readonly data: readonly Datum[];
  readonly saturates: boolean;
  /** The state to which the event is sent, if there is one. */
  readonly receiver?: State;
}

export function lineage(state: State): State[] {
  return state.parent ? [...lineage(state.parent), state] : [state];
}

/** The state and all inside it, parents first. */
export function family(state: State): State[] {
  return [state, ...state.children.flatMap(family)];
}

export function commonAncestor(left: State, right: State): State {
  return lineage(left).findLast((state) => lineage(right).includes(state))!;
}

export function dataOf({ data }: Chart, scope: Datum['scope']): Datum[] {
  return data.filter((datum) => datum.scope === scope);
}

/** Respells the data and the `in(S)` tests of an expression. */
export function respell(
  { root, data }: Chart,
  expression: string,
  spellDatum: (datum: Datum) => string,
  spellActive: (state: State) => string,
): string {
  return expression.replace(/in\((\w+)\)|\b[a-z]\w*/g, (word, tested) =>
    tested
      ? spellActive(family(root).find(({ name }) => name === tested)!)
      : spellDatum(data.find(({ name }) => name === word)!),
  );
}

function qualified(state: State): string {
  const [, ...states] = lineage(state);
  return states.map(({ name }) => name).join('.');
}

export function toModel(chart: Chart): ChartBuilder {
  const declarations = (scope: Datum['scope']) =>
    Object.fromEntries(
      dataOf(chart, scope).map(({ name, type, initial }) => [
        name,
        initial ? `${type} = ${initial}` : type,
      ]),
    );
  const builder = new ChartBuilder(MODEL, {
    inputs: declarations('input'),
    outputs: declarations('output'),
    locals: declarations('local'),
    events: chart.receiver ? [EVENT] : [],
    parallel: chart.root.parallel,
    saturate: chart.saturates,
  });
  const key = (state: State) => (state.parent ? state.name : undefined);
  const expression = (text: string) =>
    respell(
      chart,
      text,
      ({ name }) => name,
      (state) => `in(${qualified(state)})`,
    );
  const action = (statements: readonly Statement[]) =>
    statements
      .map((statement) =>
        'sendTo' in statement
          ? `send(${EVENT}, ${qualified(statement.sendTo)});`
          : `${statement.target.name} = ${expression(statement.value)};`,
      )
      .join(' ');
  const connect = (from: string | null, segments: readonly Segment[], inner = false) => {
    for (const { to, trigger, condition, conditionAction, transitionAction } of segments) {
      const label = [
        typeof trigger === 'number' ? `after(${trigger}, tick)` : trigger,
        condition && `[${expression(condition)}]`,
        conditionAction.length > 0 ? `{${action(conditionAction)}}` : '',
        transitionAction.length > 0 ? `/{${action(transitionAction)}}` : '',
      ];
      builder.transition(from, to.name, label.join(''), { inner });
    }
  };

  const states = family(chart.root);
  for (const { name, parent, parallel, entry, during, exit } of states.slice(1)) {
    const [en, du, ex] = [entry, during, exit].map(action);
    builder.state(name, { parent: key(parent!), parallel, en, du, ex });
  }
  for (const { name, parent } of chart.junctions) builder.junction(name, key(parent));
  for (const state of states) {
    if (state.history) builder.history(`history of ${state.name}`, key(state));
    connect(null, state.defaults);
    connect(state.name, state.outer);
    connect(state.name, state.inner, true);
  }
  for (const { name, segments } of chart.junctions) connect(name, segments);
  return builder;
}
