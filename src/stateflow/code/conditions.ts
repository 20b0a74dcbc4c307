/** The condition of a transition: a predicate for the Simulator, and the work that goes with it. */
import { TRUE } from '../../circus/build';
import { arg, elements, items, rebuild, subterms, type Term } from '../../circus/term';
import { unsupported } from '../findings';
import type { Expression } from '../label/syntax';
import { Body } from './body';
import { Frame } from './frame';
import { either, fold, operand } from './numbers';
import type { Resolver } from './resolver';
import { silentAction, summaryOf, unlessFaulty, type Step } from './steps';
import { scoped } from './temporaries';
import { asScalar, scalar, type Value } from './values';

export interface Condition {
  /** What has to run before `holds` is read, if the calls in it come to no expression. */
  readonly prepare: readonly Step[];
  readonly holds: Term;
  /** What runs after it is read: its faults, and the side effects of its calls. */
  readonly check: readonly Step[];
}

/** The terms that variables hold, over the values that they had at first. */
type Store = ReadonlyMap<Term, Term>;

/** The evaluator and the printers walk a term as a tree. */
const MAX_TREE_SIZE = 3000;

/** For a place where nothing can run before the predicate is read. */
export function conditionOf(expression: Expression, names: Resolver): Omit<Condition, 'prepare'> {
  const condition = preparedCondition(expression, names);
  if (condition.prepare.length === 0) return condition;
  return unsupported(names.place, 'a call of a long or looping function in this position');
}

export function preparedCondition(expression: Expression, names: Resolver): Condition {
  const frame = new Frame(names.context, []);
  const body = new Body(names, frame);
  const { effects } = body.translator;
  const { result, steps, hazards } = effects.capture(() => body.test(expression));
  const work = [...steps, ...unlessFaulty(hazards, [])];

  const { broadcasts, loops } = summaryOf(steps);
  if (broadcasts) unsupported(names.place, 'a broadcast from a function that a condition calls');
  if (!loops) {
    const store = after(silentAction(steps), new Map());
    const holds = store ? within(store, result) : TRUE;
    if (steps.length === 0 || treeSize(holds) <= MAX_TREE_SIZE) {
      return { prepare: [], holds: body.noted(holds), check: scoped(frame.scratch, work, names) };
    }
  }
  const answer = names.context.data.kept(names.owner, 'condition', () =>
    scalar(body.translator.stored(operand(TRUE), operand(TRUE))),
  ) as Value;
  const answering = effects.record(() => {
    body.write(answer, scalar(operand(result)));
  });
  return {
    prepare: scoped(frame.scratch, [...work, ...answering], names),
    holds: body.translator.truth(asScalar(answer, names.place)),
    check: [],
  };
}

function treeSize(term: Term): number {
  const sizes = new Map<Term, number>();
  for (const node of subterms(term)) {
    sizes.set(
      node,
      node.args.reduce((sum, part) => sum + (sizes.get(part) as number), 1),
    );
  }
  return sizes.get(term) as number;
}

/** Looks through the arrays that the store spells out. */
function simplified(term: Term): Term {
  const [first, position, value] = term.args;
  if (first?.op === 'display' && position?.op === 'literal') {
    const at = Number(position.value);
    if (term.op === 'index') return first.args[at] ?? term;
    if (term.op === 'update') return rebuild(first, first.args.with(at, value as Term));
  }
  return term.type.kind === 'seq' || term.op === 'constant' ? term : fold(term);
}

function within(store: Store, term: Term): Term {
  if (store.size === 0) return term;
  const done = new Map(store);
  for (const node of subterms(term)) {
    if (!done.has(node))
      done.set(
        node,
        simplified(
          rebuild(
            node,
            node.args.map((part) => done.get(part) as Term),
          ),
        ),
      );
  }
  return done.get(term) as Term;
}

/** Nothing, if the action always faults. */
function after(action: Term, before: Store): Store | undefined {
  let store: Store | undefined = before;
  for (const part of items(action)) store &&= afterOne(part, store);
  return store;
}

function afterOne(action: Term, store: Store): Store | undefined {
  switch (action.op) {
    case 'assign': {
      const sources = elements(arg(action, 1)).map((source) => within(store, source));
      return new Map([
        ...store,
        ...elements(arg(action, 0)).map((target, i) => [target, sources[i] as Term] as const),
      ]);
    }
    case 'block':
    case 'prefix':
      return after(arg(action, 1), store);
    case 'fault':
      return undefined;
    case 'alternation': {
      const test = within(store, arg(action, 0));
      const [yes, no] = [after(arg(action, 1), store), after(arg(action, 3), store)];
      if (!yes || !no) return yes ?? no;
      const variables = [...new Set([...yes.keys(), ...no.keys()])];
      return new Map(variables.map((v) => [v, either(test, yes.get(v) ?? v, no.get(v) ?? v)]));
    }
    default:
      throw new Error(`A condition cannot do "${action.op}".`);
  }
}
