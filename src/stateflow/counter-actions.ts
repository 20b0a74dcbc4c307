/** The branches of `AllActions` that zero and advance the counters of temporal logic. */
import { assignAll, numeral, operate, output, prefix } from '../circus/build';
import type { Term } from '../circus/term';
import { INTEGER } from '../circus/types';
import type { Counter, Counters } from './counters';
import type { Node } from './structure';
import { identifier, stateId, type Vocabulary } from './vocabulary';

export function zeroing(counters: readonly Counter[]): [Term, Term][] {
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

export function counterActions(
  nodes: readonly Node[],
  counters: Counters,
  vocabulary: Vocabulary,
): Term[] {
  const ofNode = (node: Node): Term[] => {
    const own = counters.of(node);
    const request = (channel: string, ...fields: Term[]): Term =>
      output(vocabulary.term(channel), identifier('SID', stateId(node)), ...fields);
    const counting = countedEvents(own).map((event) =>
      prefix(
        request('advancecounters', identifier('EID', event)),
        advancing(own.filter(({ events }) => events.includes(event))),
      ),
    );
    if (own.length === 0) return [];
    return [prefix(request('resetcounters'), assignAll(zeroing(own))), ...counting];
  };
  const clocks = clocksOf(nodes, counters);
  return [
    ...nodes.flatMap(ofNode),
    ...(clocks.length > 0 ? [prefix(vocabulary.term('advanceclocks'), advancing(clocks))] : []),
  ];
}
