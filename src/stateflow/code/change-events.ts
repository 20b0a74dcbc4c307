/** Adds the broadcast of `change(x)` after each assignment to data that a label watches so. */
import { bitOf } from '../../circus/frame';
import type { Data } from '../chart';
import type { Node } from '../structure';
import { stateId } from '../vocabulary';
import type { Context } from './context';
import { summaryOf, type Step } from './steps';
import { asMatrix, packed } from './values';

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
  const variable = packed(asMatrix(context.data.datum(data).value, data.place));
  const [root] = nodes.values();
  const record = vocabulary.record('BROADCAST', { event, receiver: stateId(root as Node) });
  const writes = (some: readonly Step[]): boolean =>
    (summaryOf(some).writes & bitOf(variable)) !== 0n;
  const isWritten = writes(steps);

  const visit = (step: Step): Step[] => {
    switch (step.kind) {
      case 'broadcast':
      case 'jump':
        return [step];
      case 'region':
        return [{ ...step, body: step.body.flatMap(visit) }];
      case 'scope':
      case 'loop':
        if (!context.forSimulation && writes([step])) {
          findings.unsupported(data.place, 'in a proof, a change event from a loop or a function');
        }
        return [{ ...step, body: step.body.flatMap(visit) }];
      case 'branch':
        return [{ ...step, yes: step.yes.flatMap(visit), no: step.no.flatMap(visit) }];
      case 'action':
        if (step.action.op === 'recursionVariable' && isWritten) {
          findings.unsupported(data.place, 'a change event from a loop that may backtrack');
        }
        return writes([step]) ? [step, { kind: 'broadcast', record }] : [step];
    }
  };
  return steps.flatMap(visit);
}
