/** The counts behind temporal logic. Each is made when a label first needs it. */
import { variable } from '../circus/build';
import type { Term } from '../circus/term';
import { INTEGER } from '../circus/types';
import type { Fraction } from './fraction';
import { Names } from './names';
import type { StepSize } from './sample-time';
import type { Node } from './structure';

/** Generated code often counts at the start of a wake-up instead, which shows only in rare cases. */
export const COUNTING_RULE = 'a count grows when its state executes, not when the chart wakes';

export interface Counter {
  readonly variable: Term;
  /** The events for which an execution of its state counts. A clock has none: it counts steps. */
  readonly events: readonly string[];
}

export class Counters {
  private readonly byNode = new Map<Node, Map<string, Counter>>();
  private readonly names = new Names();
  private step: StepSize | undefined;

  constructor(private readonly findStep: () => StepSize) {}

  /** Empty unless a label speaks of seconds. */
  get assumptions(): string[] {
    return this.step ? [this.step.assumption] : [];
  }

  secondsPerStep(): Fraction {
    return (this.step ??= this.findStep()).seconds;
  }

  /** The variable `kind_State`. */
  counter(node: Node, kind: string, events: readonly string[]): Term {
    const own = this.byNode.get(node) ?? new Map<string, Counter>();
    this.byNode.set(node, own);
    const counter = own.get(kind) ?? {
      variable: variable(this.names.fresh(`${kind}_${node.name}`), INTEGER),
      events,
    };
    own.set(kind, counter);
    return counter.variable;
  }

  of(node: Node): Counter[] {
    return [...(this.byNode.get(node)?.values() ?? [])];
  }
}
