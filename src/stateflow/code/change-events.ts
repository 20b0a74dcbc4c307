/** Adds the broadcast of `change(x)` after each assignment to data that a label watches so. */
import { bitOf, ownFrame } from '../../circus/frame';
import { arg, type Term } from '../../circus/term';
import type { Data } from '../chart';
import type { Node } from '../structure';
import { stateId } from '../vocabulary';
import type { Context } from './context';
import type { Step } from './steps';

export function withChangeEvents(steps: readonly Step[], context: Context): readonly Step[] {
  const watched = [...context.events.implicit.change] as [Data, string][];
  return watched.reduce(
    (sofar, [data, event]) =>
      context.findings.attempt(() => announcing(sofar, data, event, context)) ?? sofar,
    steps,
  );
}

function announcing(steps: readonly Step[], data: Data, event: string, context: Context): Step[] {
  const { findings, vocabulary, nodes } = context;
  const variable = context.data.datum(data).value.term;
  const [root] = nodes.values();
  const record = vocabulary.record('BROADCAST', { event, receiver: stateId(root as Node) });
  const writes = (action: Term): boolean => (ownFrame(action).writes & bitOf(variable)) !== 0n;

  const visit = (step: Step): Step[] => {
    switch (step.kind) {
      case 'broadcast':
      case 'declare':
        return [step];
      case 'branch':
        return [{ ...step, yes: step.yes.flatMap(visit), no: step.no.flatMap(visit) }];
      case 'action':
        if (!writes(step.action)) return [step];
        if (step.action.op !== 'assign' || arg(step.action, 0) !== variable) {
          findings.unsupported(data.place, 'a change event of data that a loop or a call writes');
        }
        return [step, { kind: 'broadcast', record }];
    }
  };
  return steps.flatMap(visit);
}
