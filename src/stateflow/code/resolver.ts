/** Finds the data, events, states and functions that the names in one label stand for. */
import type { Place } from '../../circus/diagnostics';
import type { ChartEvent, Data, State } from '../chart';
import { unsupported } from '../findings';
import { lookUp, type Node } from '../structure';
import type { Context } from './context';

type Path = readonly string[];

/** What temporal logic counts from, in a label that may use it. */
export interface Timing {
  /** The state that has the label, or each state where a path through the segment begins. */
  readonly owners: readonly Node[];
  readonly isExit: boolean;
}

export class Resolver {
  constructor(
    readonly context: Context,
    /** The state that has the label, or in which the transition is drawn. */
    readonly owner: State,
    readonly place: Place,
    readonly timing?: Timing,
  ) {}

  data(path: Path): Data | undefined {
    return lookUp(path, this.owner, (state) => state.data);
  }

  event(path: Path, from: State = this.owner): ChartEvent | undefined {
    return lookUp(path, from, (state) => state.events);
  }

  function(path: Path): State | undefined {
    return lookUp(path, this.owner, ({ states }) => states.filter((s) => s.kind === 'function'));
  }

  node(path: Path): Node {
    const { nodes } = this.context;
    const state = lookUp(path, this.owner, ({ states }) => states.filter((s) => nodes.has(s)));
    if (state) return nodes.get(state) as Node;
    return unsupported(this.place, `"${path.join('.')}", which names no state visible here`);
  }
}
