/** The work of a label as a list of steps, and the action that such a list becomes. */
import {
  SKIP,
  block,
  call,
  choice,
  fault,
  ifElse,
  output,
  prefix,
  sequence,
} from '../../circus/build';
import type { Definition, Term } from '../../circus/term';
import type { Vocabulary } from '../vocabulary';
import type { Hazard } from './expressions';

export type Step =
  | { readonly kind: 'action'; readonly action: Term }
  /** `record` is a `BROADCAST`. */
  | { readonly kind: 'broadcast'; readonly record: Term }
  /** Declares a variable for the steps that follow. */
  | { readonly kind: 'declare'; readonly variable: Term }
  | {
      readonly kind: 'branch';
      readonly test: Term;
      readonly yes: readonly Step[];
      readonly no: readonly Step[];
    };

export function doing(action: Term): Step {
  return { kind: 'action', action };
}

/** The steps, unless one of the hazards makes them a fault. */
export function unlessFaulty(hazards: readonly Hazard[], steps: readonly Step[]): readonly Step[] {
  return hazards.reduceRight<readonly Step[]>(
    (no, { bad, reason }) => [{ kind: 'branch', test: bad, yes: [doing(fault(reason))], no }],
    steps,
  );
}

function broadcasts(step: Step): boolean {
  return step.kind === 'branch'
    ? [...step.yes, ...step.no].some(broadcasts)
    : step.kind === 'broadcast';
}

export class Assembler {
  /** Whether any action calls `localExecution`. */
  hasBroadcast = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly localExecution: Definition,
  ) {}

  /** An early return drops all that follows its broadcast, `last` included. */
  assemble(steps: readonly Step[], last: Term = SKIP): Term {
    let reversed = [last];
    for (const step of steps.toReversed()) {
      if (step.kind === 'action') {
        reversed.push(step.action);
      } else if (step.kind === 'branch' && !broadcasts(step)) {
        reversed.push(this.around(step, SKIP));
      } else {
        reversed = [this.around(step, sequence(reversed.toReversed()))];
      }
    }
    return sequence(reversed.toReversed());
  }

  private around(step: Exclude<Step, { kind: 'action' }>, rest: Term): Term {
    if (step.kind === 'declare') return block(step.variable, rest);
    if (step.kind === 'branch') {
      return ifElse(step.test, this.assemble(step.yes, rest), this.assemble(step.no, rest));
    }
    const { vocabulary } = this;
    this.hasBroadcast = true;
    return sequence([
      prefix(output(vocabulary.term('local_event'), step.record)),
      call(this.localExecution),
      choice([prefix(vocabulary.term('resume'), rest), prefix(vocabulary.term('abandon'))]),
    ]);
  }
}
