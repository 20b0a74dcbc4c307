/** The work of a label as a list of steps, and the action that such a list becomes. */
import { FALSE, SKIP, TRUE, block, call, choice, fault, ifElse } from '../../circus/build';
import { output, prefix, recursion, sequence } from '../../circus/build';
import { frameOf, type Mask } from '../../circus/frame';
import { arg, type Definition, type Term } from '../../circus/term';
import type { Vocabulary } from '../vocabulary';

export type Step =
  | { readonly kind: 'action'; readonly action: Term }
  /** `record` is a `BROADCAST`. */
  | { readonly kind: 'broadcast'; readonly record: Term }
  | {
      readonly kind: 'branch';
      readonly test: Term;
      readonly yes: readonly Step[];
      readonly no: readonly Step[];
    }
  | { readonly kind: 'scope'; readonly variables: readonly Term[]; readonly body: readonly Step[] }
  /** A jump to a loop starts its body again, and a jump to a region leaves its body. */
  | { readonly kind: 'loop' | 'region'; readonly label: string; readonly body: readonly Step[] }
  | { readonly kind: 'jump'; readonly label: string };

export interface Hazard {
  readonly bad: Term;
  readonly reason: string;
}

export function doing(action: Term): Step {
  return { kind: 'action', action };
}

export function branch(
  test: Term,
  yes: readonly Step[],
  no: readonly Step[] = [],
): readonly Step[] {
  if (test === TRUE || test === FALSE) return test === TRUE ? yes : no;
  return yes.length + no.length === 0 ? [] : [{ kind: 'branch', test, yes, no }];
}

export function jump(label: string): Step {
  return { kind: 'jump', label };
}

export function labelled(
  kind: 'loop' | 'region',
  label: string,
  body: readonly Step[],
): readonly Step[] {
  return summaryOf(body).jumps.includes(label) ? [{ kind, label, body }] : body;
}

/** The steps, unless one of the hazards makes them a fault. */
export function unlessFaulty(hazards: readonly Hazard[], steps: readonly Step[]): readonly Step[] {
  return hazards.reduceRight(
    (no, { bad, reason }) => branch(bad, [doing(fault(reason))], no),
    steps,
  );
}

export interface Summary {
  readonly reads: Mask;
  readonly writes: Mask;
  readonly broadcasts: boolean;
  readonly loops: boolean;
  /** The labels outside it to which it may jump. */
  readonly jumps: readonly string[];
}

const NOTHING: Summary = { reads: 0n, writes: 0n, broadcasts: false, loops: false, jumps: [] };
const summaries = new WeakMap<Step, Summary>();

export function summaryOf(steps: readonly Step[]): Summary {
  return steps.reduce((sum: Summary, step) => {
    const own = summaries.get(step) ?? summarise(step);
    summaries.set(step, own);
    return {
      reads: sum.reads | own.reads,
      writes: sum.writes | own.writes,
      broadcasts: sum.broadcasts || own.broadcasts,
      loops: sum.loops || own.loops,
      jumps: [...new Set([...sum.jumps, ...own.jumps])],
    };
  }, NOTHING);
}

function summarise(step: Step): Summary {
  switch (step.kind) {
    case 'action': {
      const { action } = step;
      if (action.op === 'recursionVariable' || action.op === 'fault') return NOTHING;
      const reads = frameOf(action.op === 'assign' ? arg(action, 1) : action).free;
      return { ...NOTHING, reads, writes: frameOf(action).writes };
    }
    case 'broadcast':
      return { ...NOTHING, broadcasts: true };
    case 'jump':
      return { ...NOTHING, jumps: [step.label] };
    case 'branch': {
      const inner = summaryOf([...step.yes, ...step.no]);
      return { ...inner, reads: inner.reads | frameOf(step.test).free };
    }
    case 'scope':
      return summaryOf(step.body);
    default: {
      const inner = summaryOf(step.body);
      const jumps = inner.jumps.filter((label) => label !== step.label);
      return { ...inner, jumps, loops: inner.loops || step.kind === 'loop' };
    }
  }
}

/** The action with which each label goes on. */
type Targets = ReadonlyMap<string, Term>;
type Broadcaster = (record: Term, rest: Term) => Term;

/** A step that always ends where the next begins is closed off. Any other takes in what follows. */
function actionOf(steps: readonly Step[], last: Term, targets: Targets, send: Broadcaster): Term {
  const around = (step: Step, rest: Term): Term => {
    const inner = (body: readonly Step[], more = targets): Term => actionOf(body, rest, more, send);
    switch (step.kind) {
      case 'action':
        return sequence([step.action, rest]);
      case 'broadcast':
        return send(step.record, rest);
      case 'jump':
        return targets.get(step.label) as Term;
      case 'branch':
        return ifElse(step.test, inner(step.yes), inner(step.no));
      case 'scope':
        return step.variables.reduceRight((body, local) => block(local, body), inner(step.body));
      case 'region':
        return inner(step.body, new Map(targets).set(step.label, rest));
      case 'loop':
        return recursion(step.label, (again) =>
          inner(step.body, new Map(targets).set(step.label, again)),
        );
    }
  };
  let reversed = [last];
  for (const step of steps.toReversed()) {
    const { broadcasts, jumps } = summaryOf([step]);
    if (!broadcasts && jumps.length === 0) reversed.push(around(step, SKIP));
    else reversed = [around(step, sequence(reversed.toReversed()))];
  }
  return sequence(reversed.toReversed());
}

/** For steps that have no broadcast. */
export function silentAction(steps: readonly Step[]): Term {
  return actionOf(steps, SKIP, new Map(), () => {
    throw new Error('A broadcast was not expected here.');
  });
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
    return actionOf(steps, last, new Map(), (record, rest) => this.broadcast(record, rest));
  }

  private broadcast(record: Term, rest: Term): Term {
    const { vocabulary } = this;
    this.hasBroadcast = true;
    return sequence([
      prefix(output(vocabulary.term('local_event'), record)),
      call(this.localExecution),
      choice([prefix(vocabulary.term('resume'), rest), prefix(vocabulary.term('abandon'))]),
    ]);
  }
}
