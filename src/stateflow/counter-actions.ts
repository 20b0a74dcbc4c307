/** The branches of `AllActions` that zero and advance the counters of temporal logic. */
import {
  assignAll,
  ifElse,
  input,
  numeral,
  operate,
  output,
  prefix,
  sequence,
} from '../circus/build';
import type { Term } from '../circus/term';
import { INTEGER } from '../circus/types';
import type { Context } from './code/context';
import { COUNTING_RULE, type Counter, type Counters } from './counters';
import type { Extension, Setting } from './extension';
import type { Node } from './structure';
import { CURRENT_EVENT, identifier, isCurrent, stateId } from './vocabulary';

function zeroing(counters: readonly Counter[]): Setting[] {
  return counters.map(({ variable }) => [variable, numeral(INTEGER, 0)]);
}

function advancing(counters: readonly Counter[]): Term {
  const next = (count: Term): Term => operate('add', count, numeral(INTEGER, 1));
  return assignAll(counters.map(({ variable }) => [variable, next(variable)]));
}

export function countedEvents(counters: readonly Counter[]): string[] {
  return [...new Set(counters.flatMap(({ events }) => events))];
}

export function clocksOf(nodes: readonly Node[], counters: Counters): Counter[] {
  return nodes.flatMap((node) => counters.of(node)).filter(({ events }) => events.length === 0);
}

export function counterActions(nodes: readonly Node[], context: Context): Extension {
  const { counters, vocabulary, events: table, findings } = context;
  const ofNode = (node: Node): Term[] => {
    const own = counters.of(node);
    if (own.length === 0) return [];
    const about = (channel: string): Term =>
      output(vocabulary.term(channel), identifier('SID', stateId(node)));
    const reset = prefix(about('resetcounters'), assignAll(zeroing(own)));
    const counted = countedEvents(own);
    if (counted.length === 0) return [reset];
    if (table.reaches(node) && counted.some((event) => table.wakeUps.includes(event))) {
      findings.unconfirmed(node.state.place, COUNTING_RULE);
    }

    // The Simulator asks only with an event that one of the counters counts.
    const advance = (counter: Counter): Term => {
      if (counter.events.length === counted.length) return advancing([counter]);
      return ifElse(isCurrent(counter.events), advancing([counter]));
    };
    const advances = own.filter(({ events }) => events.length > 0).map(advance);
    return [reset, prefix(input(about('advancecounters'), CURRENT_EVENT), sequence(advances))];
  };
  const clocks = clocksOf(nodes, counters);
  return {
    components: zeroing(nodes.flatMap((node) => counters.of(node))),
    branches: [
      ...nodes.flatMap(ofNode),
      ...(clocks.length > 0 ? [prefix(vocabulary.term('advanceclocks'), advancing(clocks))] : []),
    ],
  };
}
