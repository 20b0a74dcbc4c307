/** The events of a chart, as the identifiers that the Simulator knows them by. */
import { variable } from '../circus/build';
import type { Term } from '../circus/term';
import { INTEGER } from '../circus/types';
import { statesWithin, type Chart, type ChartEvent, type Data } from './chart';
import { Names } from './names';
import { live, type Node } from './structure';
import type { Vocabulary } from './vocabulary';

export type Occasion = 'enter' | 'exit' | 'change';

/** The names of the implicit events that act as local ones. */
export const OCCASIONS: ReadonlyMap<string, Occasion> = new Map([
  ['en', 'enter'],
  ['enter', 'enter'],
  ['ex', 'exit'],
  ['exit', 'exit'],
  ['chg', 'change'],
  ['change', 'change'],
]);

const MAY_BE_IMPLICIT = new RegExp(`\\b(${[...OCCASIONS.keys()].join('|')})[\\s.]*\\(`);

export class EventTable {
  /** In port order. */
  readonly inputs: readonly ChartEvent[];
  readonly outputs: readonly ChartEvent[];
  /** The events with which the chart wakes. `tick` stands for any of them. */
  readonly wakeUps: readonly string[];
  /** Whether states may execute in the middle of a wake-up. */
  readonly hasLocal: boolean;
  /** The implicit events that some label waits for. No others are ever broadcast. */
  readonly implicit = {
    enter: new Map<Node | Data, string>(),
    exit: new Map<Node | Data, string>(),
    change: new Map<Node | Data, string>(),
  };
  /** The states that some label broadcasts to. */
  readonly receivers = new Set<Node>();
  private readonly names = new Names();

  constructor(
    chart: Chart,
    private readonly vocabulary: Vocabulary,
  ) {
    const states = live(statesWithin(chart.root)).filter(({ kind }) => kind !== 'note');
    const events = live(states.flatMap((state) => state.events));
    const labels = states.flatMap((state) => [state, ...state.transitions]);
    this.inputs = events.filter(({ scope }) => scope === 'INPUT_EVENT');
    this.outputs = events.filter(({ scope }) => scope === 'OUTPUT_EVENT');
    this.wakeUps = this.hasInput ? this.inputs.map((e) => vocabulary.eventId(e)) : ['no_event'];
    this.hasLocal =
      events.some(({ scope }) => scope === 'LOCAL_EVENT') ||
      labels.some(({ label }) => MAY_BE_IMPLICIT.test(label));
  }

  get hasInput(): boolean {
    return this.inputs.length > 0;
  }

  /** The identifier of `enter(S)`, `exit(S)` or `change(x)`, which from now on is broadcast. */
  await(occasion: Occasion, subject: Node | Data): string {
    const awaited = this.implicit[occasion];
    const id = awaited.get(subject) ?? this.names.fresh(`on_${occasion}_${subject.name}`);
    awaited.set(subject, id);
    return id;
  }

  /** Whether a broadcast may execute the state. */
  reaches(node: Node): boolean {
    const isAnyImplicit = Object.values(this.implicit).some(({ size }) => size > 0);
    return isAnyImplicit || node.lineage.some((holder) => this.receivers.has(holder));
  }

  /** How many times an output event has been sent, and not yet signalled. */
  pending(event: ChartEvent): Term {
    return variable(`pending_${this.vocabulary.eventId(event)}`, INTEGER);
  }
}
