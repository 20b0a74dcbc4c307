/**
 * Control flow with forward jumps, and its translation to plain actions. What follows a jump is
 * moved into the branch that does not jump. A flag is used only where that would copy it.
 */
import { FALSE, SKIP, TRUE, assign, block, ifElse, sequence } from '../circus/build';
import { make, type Term } from '../circus/term';

/** The end of an enclosing construct, or a recursion variable for the start of a loop. */
export type Label = symbol | Term;

type Shape =
  | { readonly kind: 'action'; readonly action: Term }
  | { readonly kind: 'jump'; readonly label: Label }
  | { readonly kind: 'steps'; readonly parts: readonly Flow[] }
  | { readonly kind: 'branch'; readonly test: Term; readonly yes: Flow; readonly no: Flow }
  | { readonly kind: 'local'; readonly variable: Term; readonly body: Flow }
  /** The body ends the loop when it ends, and repeats it by a jump to `self` in last place. */
  | { readonly kind: 'loop'; readonly self: Term; readonly body: Flow };

export type Flow = Shape & {
  /** The labels outside that it may jump to. */
  readonly labels: ReadonlySet<Label>;
  /** Whether it can reach its own end. */
  readonly completes: boolean;
};

function labelsOf(flows: readonly Flow[]): Set<Label> {
  return new Set(flows.flatMap(({ labels }) => [...labels]));
}

export function perform(action: Term): Flow {
  return { kind: 'action', action, labels: new Set(), completes: true };
}

export const NOTHING = perform(SKIP);

export function jump(label: Label): Flow {
  return { kind: 'jump', label, labels: new Set([label]), completes: false };
}

/** What comes after a part that cannot complete is dropped. */
export function steps(flows: readonly Flow[]): Flow {
  const all = flows
    .flatMap((flow) => (flow.kind === 'steps' ? flow.parts : [flow]))
    .filter((flow) => flow.kind !== 'action' || flow.action !== SKIP);
  const end = all.findIndex(({ completes }) => !completes);
  const parts = end < 0 ? all : all.slice(0, end + 1);
  if (parts.length <= 1) return parts[0] ?? NOTHING;
  return { kind: 'steps', parts, labels: labelsOf(parts), completes: end < 0 };
}

export function branch(test: Term, yes: Flow, no: Flow): Flow {
  if (test === TRUE || test === FALSE) return test === TRUE ? yes : no;
  const completes = yes.completes || no.completes;
  return { kind: 'branch', test, yes, no, labels: labelsOf([yes, no]), completes };
}

export function withLocals(variables: readonly Term[], flow: Flow): Flow {
  const { labels, completes } = flow;
  const declare = (body: Flow, variable: Term): Flow => ({
    kind: 'local',
    variable,
    body,
    labels,
    completes,
  });
  return variables.reduceRight(declare, flow);
}

export function loop(self: Term, body: Flow): Flow {
  if (!body.labels.has(self)) return body;
  const labels = labelsOf([body]);
  labels.delete(self);
  return { kind: 'loop', self, body, labels, completes: body.completes };
}

function isShort(flow: Flow): boolean {
  if (flow.kind === 'steps') return flow.parts.length <= 2 && flow.parts.every(isShort);
  if (flow.kind !== 'action') return flow.kind === 'jump';
  return ['skip', 'assign', 'call'].includes(flow.action.op);
}

/** Makes every jump to `label` go to the end of the flow, by plain control flow. */
export function endingAt(label: symbol, whole: Flow, newFlag: () => Term): Flow {
  /** A repeat must stay in last place, so nothing can simply be put after a flow that has one. */
  const isPlain = ({ labels }: Flow): boolean =>
    ![...labels].some((other) => other === label || typeof other !== 'symbol');

  /** How many copies of what follows `rewrite` would make. */
  function exits(flow: Flow): number {
    if (!flow.completes || isPlain(flow)) return Number(flow.completes);
    if (flow.kind === 'branch') return exits(flow.yes) + exits(flow.no);
    if (flow.kind === 'steps') return exits(flow.parts.at(-1) as Flow);
    return flow.kind === 'local' || flow.kind === 'loop' ? exits(flow.body) : 0;
  }

  /** `flow` and then `after`, or `onJump` instead of the rest from where it jumps. */
  function rewrite(flow: Flow, after: Flow, onJump: Flow): Flow {
    if (isPlain(flow)) return steps([flow, after]);
    if (flow.kind === 'steps') {
      return flow.parts.reduceRight((rest, part) => rewrite(part, rest, onJump), after);
    }
    if (!isShort(after) && exits(flow) > 1) {
      const flag = newFlag();
      const flagged = rewrite(flow, NOTHING, perform(assign(flag, TRUE)));
      const start = perform(assign(flag, FALSE));
      return withLocals([flag], steps([start, flagged, branch(flag, onJump, after)]));
    }
    switch (flow.kind) {
      case 'branch':
        return branch(flow.test, rewrite(flow.yes, after, onJump), rewrite(flow.no, after, onJump));
      case 'local':
        return withLocals([flow.variable], rewrite(flow.body, after, onJump));
      case 'loop':
        return loop(flow.self, rewrite(flow.body, after, onJump));
      default:
        return flow.kind === 'jump' && flow.label === label ? onJump : flow;
    }
  }

  return whole.labels.has(label) ? rewrite(whole, NOTHING, NOTHING) : whole;
}

/** For a flow whose only jumps are repeats. */
export function toAction(flow: Flow): Term {
  switch (flow.kind) {
    case 'action':
      return flow.action;
    case 'steps':
      return sequence(flow.parts.map(toAction));
    case 'branch':
      return ifElse(flow.test, toAction(flow.yes), toAction(flow.no));
    case 'local':
      return block(flow.variable, toAction(flow.body));
    case 'loop':
      return make('recursion', [flow.self, toAction(flow.body)]);
    case 'jump':
      if (typeof flow.label === 'symbol') throw new Error('A jump was left unresolved.');
      return flow.label;
  }
}
