/** A chart as Circus, with the layout that binding and the strategy need to find their way in it. */
import type { Place } from '../circus/diagnostics';
import type { Term } from '../circus/term';

export interface StateLayout {
  /** As written in the label. The chart's own name, for the chart. */
  readonly name: string;
  /** Names from below the chart down, joined by dots. Empty for the chart. */
  readonly path: string;
  readonly parent: StateLayout | undefined;
  readonly children: readonly StateLayout[];
  /** Whether its children are parallel. */
  readonly parallel: boolean;
  /** The boolean component of `SimulationData` that says whether the state is active. */
  readonly status: Term;
  /** Where the parent has a history junction: the boolean that says it was the last child active. */
  readonly recorded: Term | undefined;
}

export interface DataLayout {
  readonly name: string;
  readonly scope: 'input' | 'output' | 'local';
  /** The component of `SimulationInstance`. A boolean is held as a `uint8` that is 0 or 1. */
  readonly variable: Term;
  readonly isBoolean: boolean;
  /** `i_name` or `o_name`. A boolean input carries 𝔹, and any other port its variable's type. */
  readonly channel: Term | undefined;
}

export interface ChartModel {
  readonly name: string;
  /** A call of the process `(Simulator ⟦interface ∪ ⦃end_cycle⦄⟧ P_Chart) \ interface`. */
  readonly process: Term;
  readonly root: StateLayout;
  /** Inputs and outputs are in port order. */
  readonly data: readonly DataLayout[];
  readonly endCycle: Term;
  /** The chart element that each guard, assignment and call comes from. */
  readonly origins: ReadonlyMap<Term, Place>;
  readonly warnings: readonly string[];
}
