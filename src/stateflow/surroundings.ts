/** Lets a goal put other things between a chart's ports and the visible channels. */
import { InputError, type Place } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import type { Chart } from './chart';
import type { DataLayout } from './chart-model';
import type { Context } from './code/context';
import { Resolver } from './code/resolver';
import { conditionOf } from './code/statements';
import { parseExpression } from './label/labels';

/** What a chart offers to its surroundings. */
export interface ChartPorts {
  readonly data: readonly DataLayout[];
  /** The communication, if any, that reads an input or writes an output on its channel. */
  readonly read: (layout: DataLayout) => Term[];
  readonly write: (layout: DataLayout) => Term[];
  /** A condition in the chart's names and action language. */
  readonly predicate: (text: string, place: Place) => Term;
}

export interface Surroundings {
  /** More components of the state, each with its initial value. */
  readonly state: readonly (readonly [Term, Term])[];
  /** The parts of the actions `Inputs` and `Outputs`. */
  readonly reads: readonly Term[];
  readonly writes: readonly Term[];
}

export type Surround = (ports: ChartPorts) => Surroundings;

/** Each port is a channel. */
export function bare({ data, read, write }: ChartPorts): Surroundings {
  return { state: [], reads: data.flatMap(read), writes: data.flatMap(write) };
}

export function predicateOf(text: string, place: Place, chart: Chart, context: Context): Term {
  const expression = parseExpression(text, context.dialect, place);
  const { holds, check } = conditionOf(expression, new Resolver(context, chart.root, place));
  if (check.length > 0) throw new InputError(place, `"${text}" can fail, or has a side effect`);
  return holds;
}
