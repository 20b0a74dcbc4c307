/** Changes the state of a process by forward simulation, one law for each part of its main action. */
import { SKIP, assume, call, choice, ifElse, isIfElse, sequence } from '../circus/build';
import { complete, declare, define } from '../circus/definition';
import { ownFrame, type Mask } from '../circus/frame';
import { arg, items, make, rebuild, type Definition, type Path, type Term } from '../circus/term';
import type { Bindings } from '../kernel/instantiate';
import type { Law } from '../kernel/law';
import { laws } from '../kernel/laws';
import type { Theorem } from '../kernel/theorem';
import { isRecursive } from './applicable';
import type { Derivation, Step } from './derivation';
import { start } from './shapes';
import { Stuck, type Tactic } from './tactic';

/** How the leaves of an action change. Everything above them keeps its structure. */
export interface Change {
  /** The retrieve relation. */
  readonly relation: Term;
  readonly assignment: (assignment: Term) => Term;
  readonly expression: (expression: Term) => Term;
  readonly assumption?: (predicate: Term) => Term;
  /** Assignments to the new state that go before or after some parts of the action. */
  readonly before?: ReadonlyMap<Term, Term>;
  readonly after?: ReadonlyMap<Term, Term>;
}

export type Pair = readonly [abstract: Term, concrete: Term];

export class Simulation {
  private readonly results = new Map<Term, Term>();
  private readonly renamed = new Map<Definition, Definition>();
  private readonly abstractState: Mask;

  constructor(private readonly change: Change) {
    this.abstractState = ownFrame(arg(change.relation, 0)).free;
  }

  /** Replaces the process at `path` by one over `state`. */
  *refine(proof: Derivation, path: Path, state: Term): Tactic {
    const [S, A] = proof.at(path).args as [Term, Term];
    const B = this.translate(A);
    yield this.prove(proof, [A, B], []);
    yield proof.apply(start(path), laws.forwardSimulation, this.bind({ S, T: state, A, B }));
  }

  private translate(action: Term): Term {
    return sequence(this.pairs(action).map(([, concrete]) => concrete));
  }

  /** The sequential parts of an action, each with what it becomes. */
  private pairs(action: Term): Pair[] {
    return items(action).flatMap((part): Pair[] => {
      const inserted = (where?: ReadonlyMap<Term, Term>): Pair[] =>
        where?.has(part) ? [[SKIP, where.get(part) as Term]] : [];
      if (!this.results.has(part)) this.results.set(part, this.translatePart(part));
      const own: Pair = [part, this.results.get(part) as Term];
      return [...inserted(this.change.before), own, ...inserted(this.change.after)];
    });
  }

  private mentionsOldState(term: Term): boolean {
    return (ownFrame(term).free & this.abstractState) !== 0n;
  }

  private translatePart(part: Term): Term {
    const { assignment, expression, assumption = expression } = this.change;
    if (part.op === 'assign') return assignment(part);
    if (part.op === 'assume') return assume(assumption(arg(part, 0)));
    if (part.definition) {
      return this.mentionsOldState(part)
        ? call(this.translateDefinition(part.definition), ...part.args.map(expression))
        : part;
    }
    if (isIfElse(part)) {
      const [yes, no] = [this.translate(arg(part, 1)), this.translate(arg(part, 3))];
      const guard = expression(arg(part, 0));
      return this.mentionsOldState(guard) && yes === no ? yes : ifElse(guard, yes, no);
    }
    if (part.op === 'prefix') {
      const event = arg(part, 0);
      const sent =
        event.op === 'output'
          ? rebuild(event, event.args.with(1, expression(arg(event, 1))))
          : event;
      return rebuild(part, [sent, this.translate(arg(part, 1))]);
    }
    const operands = part.args.map((operand) =>
      operand.type === part.type ? this.translate(operand) : operand,
    );
    return rebuild(part, operands);
  }

  /** As in the paper, the data-refined form of `A` is called `CA`. */
  private translateDefinition(definition: Definition): Definition {
    const known = this.renamed.get(definition);
    if (known) return known;
    const { name, parameters, body } = definition;
    const callsItself = isRecursive(call(definition, ...parameters));
    const made = callsItself
      ? declare(`C${name}`, parameters)
      : define(`C${name}`, parameters, this.translate(body));
    this.renamed.set(definition, made);
    if (callsItself) complete(made, this.translate(body));
    return made;
  }

  private bind(bindings: Bindings): Bindings {
    const [abstract, concrete, R] = this.change.relation.args as [Term, Term, Term];
    return { abstract, concrete, R, ...bindings };
  }

  private statement([abstract, concrete]: Pair): Term {
    return make('simulates', [abstract, concrete, this.change.relation]);
  }

  private by(proof: Derivation, law: Law, bindings: Bindings): Step {
    return proof.infer({ kind: 'law', law, bindings: this.bind(bindings) });
  }

  /** `open` lists the inductions under way: a lemma that assumes any other cannot be reused. */
  private *prove(proof: Derivation, pair: Pair, open: readonly Term[]): Tactic {
    const [A, B] = pair;
    const known = proof.lemma(this.statement(pair));
    if (known?.hypotheses.every((hypothesis) => open.includes(hypothesis))) return;

    const isOpenEnded =
      ownFrame(A).loose !== 0n && ownFrame(arg(this.change.relation, 2)).free !== 0n;
    if (A.op === 'recursionVariable' && A === B) {
      yield this.by(proof, laws.simulateRecursiveCall, { X: A });
    } else if (A === B && !isOpenEnded && !this.mentionsOldState(A)) {
      yield this.by(proof, laws.simulateUnaffected, { A });
    } else if (pair.flatMap(items).every((part) => part.op === 'assign')) {
      yield this.by(proof, laws.simulateAssignments, { A, B });
    } else if (A.op === 'sequence' || this.results.get(A) !== B) {
      yield this.proveRun(proof, this.pairs(A), open, 'sequence');
    } else {
      yield this.provePart(proof, pair, open);
    }
  }

  /** Halves a long sequence or choice, so that the proof of it stays shallow. */
  private *proveRun(
    proof: Derivation,
    pairs: readonly Pair[],
    open: readonly Term[],
    op: 'sequence' | 'choice',
  ): Tactic {
    const join = op === 'sequence' ? sequence : choice;
    const joined = (run: readonly Pair[]): Pair => [
      join(run.map(([a]) => a)),
      join(run.map(([, b]) => b)),
    ];
    const middle = Math.ceil(pairs.length / 2);
    const halves = [pairs.slice(0, middle), pairs.slice(middle)];
    for (const half of halves) {
      const [A, B] = joined(half);
      const isWhole = half.length === 1 || (A === B && ownFrame(A).loose === 0n);
      yield isWhole ? this.prove(proof, [A, B], open) : this.proveRun(proof, half, open, op);
    }
    const [[A, C], [B, D]] = halves.map(joined) as [Pair, Pair];
    yield this.by(proof, op === 'sequence' ? laws.simulateSequence : laws.simulateChoice, {
      A,
      B,
      C,
      D,
    });
  }

  private *provePart(proof: Derivation, [old, made]: Pair, open: readonly Term[]): Tactic {
    const operand = (index: number): Pair => [arg(old, index), this.translate(arg(old, index))];
    if (old.op === 'assume') {
      yield this.by(proof, laws.simulateAssumption, { p: arg(old, 0), q: arg(made, 0) });
    } else if (old.op === 'call' && old.args.length === 0) {
      yield this.proveCall(proof, [old, made], open);
    } else if (old.op === 'call') {
      yield this.by(proof, laws.simulateAssignments, { A: old, B: made });
    } else if (old.op === 'choice') {
      yield this.proveRun(
        proof,
        old.args.map((_, index) => operand(index)),
        open,
        'choice',
      );
    } else if (isIfElse(old)) {
      const [[A, C], [B, D]] = [operand(1), operand(3)];
      yield this.prove(proof, [A, C], open);
      yield this.prove(proof, [B, D], open);
      const g = arg(old, 0);
      if (made === C) yield this.by(proof, laws.simulateVanishingTest, { g, A, B, C });
      else yield this.by(proof, laws.simulateAlternation, { g, h: arg(made, 0), A, B, C, D });
    } else if (old.op === 'prefix' || old.op === 'recursion' || old.op === 'block') {
      const [A, B] = operand(1);
      yield this.prove(proof, [A, B], open);
      const [law, bindings] = lawForHead(old, made);
      yield this.by(proof, law, { ...bindings, A, B });
    } else {
      throw new Stuck('No simulation law applies to this action.', { chart: old });
    }
  }

  private *proveCall(proof: Derivation, pair: Pair, open: readonly Term[]): Tactic {
    const statement = this.statement(pair);
    if (open.includes(statement)) return yield proof.infer({ kind: 'hypothesis', statement });
    const [old, made] = pair.map((side) => side.definition) as [Definition, Definition];
    const { move } = proof;
    // Groups of actions make good moves. Each single action would make too many.
    if (open.length <= 1) proof.move = `Data-refine ${old.name}`;
    const bodies: Pair = [old.body, made.body];
    yield this.prove(proof, bodies, [...open, statement]);
    yield proof.infer({
      kind: 'induction',
      statement,
      bodies: proof.lemma(this.statement(bodies)) as Theorem,
    });
    proof.move = move;
  }
}

/** The law for a node that has one action under it, with all its bindings but those for that action. */
export function lawForHead(old: Term, made: Term): [Law, Bindings] {
  const [head, newHead] = [arg(old, 0), arg(made, 0)];
  if (old.op === 'recursion') return [laws.simulateRecursion, { X: head }];
  if (old.op === 'block') return [laws.simulateBlock, { x: head }];
  if (head.op === 'input') return [laws.simulateInput, { c: arg(head, 0), x: arg(head, 1) }];
  if (head === newHead) return [laws.simulatePrefix, { c: head }];
  return [laws.simulateOutput, { c: arg(head, 0), e: arg(head, 1), f: arg(newHead, 1) }];
}
