/** Gives temporaries their initial values and their scope, and drops those that nothing reads. */
import { assign } from '../../circus/build';
import { EVERYTHING, bitOf, frameOf, maskOf, type Mask } from '../../circus/frame';
import { packed, type Matrix } from './values';
import type { Term } from '../../circus/term';
import { unsupported } from '../findings';
import type { Resolver } from './resolver';
import { branch, doing, summaryOf, type Step } from './steps';

export interface Temporary {
  readonly variable: Term;
  readonly initial: Matrix;
}

/** The variables that may be read before the steps assign them. `after` is read at their end. */
function exposed(steps: readonly Step[], after: Mask, broadcastForgets: boolean): Mask {
  let found = 0n;
  const atJumps = new Map<string, Mask>();
  const walk = (list: readonly Step[], atStart: Mask): Mask => list.reduce(next, atStart);
  const next = (assigned: Mask, step: Step): Mask => {
    const { reads, writes, broadcasts } = summaryOf([step]);
    switch (step.kind) {
      case 'action':
        found |= reads & ~assigned;
        return step.action.op === 'fault' ? EVERYTHING : assigned | writes;
      case 'broadcast':
        return broadcastForgets ? 0n : assigned;
      case 'jump':
        atJumps.set(step.label, (atJumps.get(step.label) ?? EVERYTHING) & assigned);
        return EVERYTHING;
      case 'branch':
        found |= frameOf(step.test).free & ~assigned;
        return walk(step.yes, assigned) & walk(step.no, assigned);
      case 'region':
        return walk(step.body, assigned) & (atJumps.get(step.label) ?? EVERYTHING);
      case 'loop':
        return walk(step.body, broadcasts && broadcastForgets ? 0n : assigned);
      case 'scope':
        return walk(step.body, assigned);
    }
  };
  const atEnd = walk(steps, 0n);
  return found | (after & ~atEnd);
}

/** `results` are read after the steps. */
export function initialised(
  temporaries: readonly Temporary[],
  results: readonly Temporary[],
  steps: readonly Step[],
): Step[] {
  const needed = exposed(steps, maskOf(results.map(({ variable }) => variable)), false);
  const starts = temporaries
    .filter(({ variable }) => (needed & bitOf(variable)) !== 0n)
    .map(({ variable, initial }) => doing(assign(variable, packed(initial))));
  return [...starts, ...steps];
}

function withoutWrites(steps: readonly Step[], dead: Mask): readonly Step[] {
  return steps.flatMap((step) => {
    if ((summaryOf([step]).writes & dead) === 0n) return [step];
    if (step.kind === 'branch') {
      return branch(step.test, withoutWrites(step.yes, dead), withoutWrites(step.no, dead));
    }
    return 'body' in step ? [{ ...step, body: withoutWrites(step.body, dead) }] : [];
  });
}

/** The steps assign each temporary before they read it. */
export function scoped(
  temporaries: readonly Temporary[],
  steps: readonly Step[],
  { context, place }: Resolver,
): readonly Step[] {
  const all = maskOf(temporaries.map(({ variable }) => variable));
  let body = steps;
  for (;;) {
    const { reads, writes } = summaryOf(body);
    const dead = all & writes & ~reads;
    if (dead === 0n) break;
    body = withoutWrites(body, dead);
  }
  const { reads, broadcasts } = summaryOf(body);
  const used = temporaries.filter(({ variable }) => (reads & bitOf(variable)) !== 0n);
  if (used.length === 0) return body;

  // Proofs need broadcasts outside blocks. State can stand in for a block unless a value has to
  // outlast a broadcast, which may run the same code again.
  if (broadcasts && (exposed(body, 0n, true) & all) === 0n) {
    for (const { variable, initial } of used) context.data.addInternal(variable, initial);
    return body;
  }
  if (broadcasts && !context.forSimulation) {
    unsupported(place, 'in a proof, a temporary or an argument that is read after a broadcast');
  }
  return [{ kind: 'scope', variables: used.map(({ variable }) => variable), body }];
}
