/** The events of a chart, as the identifiers that the Simulator knows them by. */
import { statesWithin, type Chart, type ChartEvent } from './chart';
import { live } from './structure';
import type { Vocabulary } from './vocabulary';

export class EventTable {
  /** In port order. */
  readonly inputs: readonly ChartEvent[];
  /** The events with which the chart wakes. `tick` stands for any of them. */
  readonly wakeUps: readonly string[];
  /** Whether states may execute in the middle of a wake-up. */
  readonly hasLocal: boolean;

  constructor(chart: Chart, vocabulary: Vocabulary) {
    const events = live(statesWithin(chart.root).flatMap((state) => state.events));
    this.inputs = events.filter(({ scope }) => scope === 'INPUT_EVENT');
    this.wakeUps = this.hasInput ? this.inputs.map((e) => vocabulary.eventId(e)) : ['no_event'];
    this.hasLocal = events.some(({ scope }) => scope === 'LOCAL_EVENT');
  }

  get hasInput(): boolean {
    return this.inputs.length > 0;
  }
}
