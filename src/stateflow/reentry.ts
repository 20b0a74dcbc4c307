/**
 * A path may leave a parallel state and enter it again, together with its later siblings. Those
 * are then not executed in that wake-up, so the chart keeps a flag for each state where it can happen.
 */
import * as build from '../circus/build';
import { FALSE, TRUE, assign, ifElse, output, prefix, variable } from '../circus/build';
import type { Term } from '../circus/term';
import { BOOL, INTEGER } from '../circus/types';
import type { Extension } from './extension';
import type { Reentries } from './paths';
import type { Node } from './structure';
import { identifier, stateId, type Vocabulary } from './vocabulary';

const SCOPE = variable('scope', INTEGER);

function flagOf(node: Node): Term {
  return variable(`was_left_${node.name}`, BOOL);
}

export function reentryActions({ left, sources }: Reentries, vocabulary: Vocabulary): Extension {
  const about = (channel: string, node: Node, ...fields: Term[]): Term =>
    output(vocabulary.term(channel), identifier('SID', stateId(node)), ...fields);
  const noteIfLeft = (node: Node): Term => {
    const depth = build.numeral(INTEGER, node.lineage.length - 1);
    return ifElse(build.operate('lt', SCOPE, depth), assign(flagOf(node), TRUE));
  };
  const notePath = (source: Node): Term => {
    const notes = source.lineage.filter((node) => left.has(node)).map(noteIfLeft);
    return prefix(build.input(about('notepath', source), SCOPE), build.sequence(notes));
  };
  return {
    components: [...left].map((node) => [flagOf(node), FALSE]),
    branches: [
      ...[...left].flatMap((node) => [
        prefix(about('forgetpaths', node), assign(flagOf(node), FALSE)),
        prefix(about('wasleft', node, flagOf(node))),
      ]),
      ...[...sources].map(notePath),
    ],
  };
}
