/** A model file as plain objects: its charts as they are drawn, and the blocks around them. */
import type { Place } from '../circus/diagnostics';

export type Language = 'C' | 'MATLAB';
export type Properties = ReadonlyMap<string, string>;

export interface ChartObject {
  /** The number that Stateflow shows for it. Unique within a chart. */
  readonly id: string;
  readonly place: Place;
  /** All that the file says of it. Grouped properties have dotted names: `props.initialValue`. */
  readonly properties: Properties;
  readonly commentedOut: boolean;
}

/** The chart itself, or anything that is drawn as a rectangle. */
export interface State extends ChartObject {
  readonly kind: 'chart' | 'state' | 'box' | 'note' | 'function';
  readonly name: string;
  readonly label: string;
  readonly parent: State | undefined;
  /** `[x, y, width, height]`, in the view that the property `subviewer` names. */
  readonly position: readonly number[];
  readonly states: State[];
  readonly junctions: Junction[];
  readonly transitions: Transition[];
  readonly data: Data[];
  readonly events: ChartEvent[];
}

export interface Junction extends ChartObject {
  readonly kind: 'junction' | 'history';
  readonly parent: State;
  /** `[x, y, radius]` */
  readonly position: readonly number[];
}

export interface End {
  /** Absent at the start of a default transition, and where an arrow dangles. */
  readonly node: State | Junction | undefined;
  /** `[side, dx, dy, fraction, x, y, …]` */
  readonly intersection: readonly number[];
}

/** One drawn arrow. An arrow that crosses a subchart's border is whole here. */
export interface Transition extends ChartObject {
  readonly label: string;
  readonly parent: State;
  readonly source: End;
  readonly destination: End;
  /** The parts in which it is drawn, if it crosses a subchart's border. */
  readonly pieces: readonly Properties[];
}

export interface Data extends ChartObject {
  readonly kind: 'data';
  readonly name: string;
  readonly parent: State;
  /** As in the file: `INPUT_DATA`, `LOCAL_DATA` and so on. */
  readonly scope: string;
}

export interface ChartEvent extends ChartObject {
  readonly kind: 'event';
  readonly name: string;
  readonly parent: State;
  /** `LOCAL_EVENT`, `INPUT_EVENT` or `OUTPUT_EVENT`. */
  readonly scope: string;
}

/** What saved a file. Packages name the release, and other files give Simulink's version. */
export interface SavedBy {
  readonly release: string | undefined;
  readonly version: number | undefined;
}

export interface Chart {
  /** Its block path below the model, such as `control/Chart1`. */
  readonly name: string;
  readonly model: Model;
  readonly modelName: string;
  readonly savedBy: SavedBy;
  readonly language: Language;
  readonly root: State;
  /** Objects of a kind that the reader does not know, and events that several charts share. */
  readonly strangers: readonly Place[];
}

export interface Block {
  readonly type: string;
  readonly name: string;
  /** With the model's defaults filled in. */
  readonly parameters: Properties;
  /** What the file says of the signal at each output port, by port number. */
  readonly outputSignals: ReadonlyMap<number, Properties>;
  readonly system: System | undefined;
}

export interface Port {
  readonly block: Block;
  /** `in`, `out`, `trigger`, `enable` and so on. */
  readonly kind: string;
  readonly number: number;
}

export interface Line {
  readonly name: string | undefined;
  readonly source: Port | undefined;
  readonly destinations: readonly Port[];
}

export interface System {
  readonly blocks: readonly Block[];
  readonly lines: readonly Line[];
}

export interface Model {
  readonly file: string;
  readonly name: string;
  readonly savedBy: SavedBy;
  /** State charts only: not MATLAB Function blocks. */
  readonly charts: readonly Chart[];
  readonly system: System;
  /** The settings of the active configuration, such as `FixedStep` and `ProdBitPerInt`. */
  readonly configuration: Properties;
  /** The data stores that MATLAB Function blocks use. */
  readonly functionBlockStores: ReadonlySet<string>;
}

/** A state and all the rectangles inside it, each before its contents. */
export function statesWithin(state: State): State[] {
  return [state, ...state.states.flatMap(statesWithin)];
}

/** From the chart down to the state itself. */
export function ancestry(state: State): State[] {
  return state.parent ? [...ancestry(state.parent), state] : [state];
}

/** Names from below the chart down, joined by dots. */
export function pathOf(state: State): string {
  return ancestry(state)
    .slice(1)
    .map(({ name }) => name)
    .join('.');
}

export function isJunction(node: State | Junction): node is Junction {
  return node.kind === 'junction' || node.kind === 'history';
}

/** The chart's inputs or outputs, in port order. */
export function portData(chart: Chart, scope: 'INPUT_DATA' | 'OUTPUT_DATA'): Data[] {
  return chart.root.data.filter((data) => data.scope === scope);
}
