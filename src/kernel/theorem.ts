/**
 * The kernel. A `Theorem` can be made only by these rules:
 *
 *   reflexivity        A = A
 *   symmetry           from A = B, B = A
 *   rewrite            from A ⊑ B[C] and C ⊑ D, A ⊑ B[D]; at the root of B this is transitivity
 *   applyLaw           an instance of a law, once its premises and provisos are checked
 *   instantiateLemma   actions for the unknowns of a theorem
 *   copyRule           a call equals the body of its definition
 *   assumeSimulation,
 *   simulateCall       fixed-point induction, for simulation between named actions
 *
 * Fixed points and forward simulation are otherwise laws with premises, in `laws/`.
 */
import { IllFormed } from '../circus/diagnostics';
import { frameOf, ownFrame } from '../circus/frame';
import { substitute } from '../circus/substitute';
import { arg, make, rebuild, type Term } from '../circus/term';
import { ACTION } from '../circus/types';
import { checkBindings, instantiate, type Bindings } from './instantiate';
import type { Law } from './law';
import { LAWS } from './laws';
import { isValid } from './logic/validity';
import { replace, type Position } from './position';
import { PROVISO_KINDS, checkProviso } from './provisos';
import { Refusal, insist } from './refusal';

/** One use of a law that is a refinement and not an equality. */
export interface Refinement {
  readonly law: Law;
  readonly statement: Term;
}

/** The refinements behind a theorem, shared between theorems so that a step costs no copy. */
interface Trail {
  readonly use?: Refinement;
  readonly earlier: readonly Trail[];
}

interface Grounds {
  readonly hypotheses: readonly Term[];
  readonly obligations: readonly Term[];
  readonly trail: Trail | undefined;
}

const NO_GROUNDS: Grounds = { hypotheses: [], obligations: [], trail: undefined };
const KEY = Symbol('kernel');
const KNOWN_LAWS: ReadonlySet<Law> = new Set(LAWS);

function groundsOf(all: readonly Grounds[]): Grounds {
  const earlier = all.flatMap(({ trail }) => trail ?? []);
  return {
    hypotheses: [...new Set(all.flatMap(({ hypotheses }) => hypotheses))],
    obligations: [...new Set(all.flatMap(({ obligations }) => obligations))],
    trail: earlier.length > 1 ? { earlier } : earlier[0],
  };
}

/** A term that cannot be built, by a captured variable for one, is a step that does not follow. */
function building<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof IllFormed ? new Refusal(error.message) : error;
  }
}

/** Each side of a simulation keeps to its own state. The simulation laws rest on this. */
function checkSeparation(statement: Term): void {
  if (statement.op !== 'simulates') return;
  const freeIn = (term: Term, index: number): bigint => ownFrame(arg(term, index)).free;
  const relation = arg(statement, 2);
  const strays =
    (freeIn(statement, 0) & freeIn(relation, 1)) | (freeIn(statement, 1) & freeIn(relation, 0));
  insist(strays === 0n, 'One side of the simulation mentions the state of the other.');
}

function bodyOfPlainCall(term: Term): Term {
  insist(!!term.definition && term.args.length === 0, 'This is not a call without arguments.');
  return term.definition.body;
}

export class Theorem {
  readonly #grounds: Grounds;

  private constructor(
    key: symbol,
    /** `A = B`, `A ⊑ B` or `A ≼ B`. */
    readonly statement: Term,
    grounds: Grounds,
  ) {
    insist(key === KEY && !statement.isPattern, 'Only the kernel makes theorems.');
    checkSeparation(statement);
    Object.freeze(grounds.hypotheses);
    Object.freeze(grounds.obligations);
    this.#grounds = grounds;
    Object.freeze(this);
  }

  static isGenuine(candidate: unknown): candidate is Theorem {
    return typeof candidate === 'object' && candidate !== null && #grounds in candidate;
  }

  get left(): Term {
    return arg(this.statement, 0);
  }

  get right(): Term {
    return arg(this.statement, 1);
  }

  /** Simulations assumed for an induction that is not closed yet. */
  get hypotheses(): readonly Term[] {
    return this.#grounds.hypotheses;
  }

  /** Predicates that were admitted. The theorem holds only if each is valid. */
  get obligations(): readonly Term[] {
    return this.#grounds.obligations;
  }

  refinements(): Refinement[] {
    const trails = new Set(this.#grounds.trail && [this.#grounds.trail]);
    for (const trail of trails) for (const earlier of trail.earlier) trails.add(earlier);
    return [...trails].flatMap(({ use }) => use ?? []);
  }

  static reflexivity(term: Term): Theorem {
    const statement = building(() => make('equals', [term, term]));
    return new Theorem(KEY, statement, NO_GROUNDS);
  }

  static symmetry(theorem: Theorem): Theorem {
    insist(theorem.statement.op === 'equals', 'Only an equality can be read backwards.');
    return new Theorem(KEY, make('equals', [theorem.right, theorem.left]), theorem.#grounds);
  }

  /**
   * Rewrites inside the statement of `theorem`: a path that starts with 0 is in its left side, and
   * one that starts with 1 in its right. Every Circus operator is monotonic in its actions, so only
   * the left side of the statement is closed to a refinement.
   */
  static rewrite(theorem: Theorem, position: Position, by: Theorem): Theorem {
    const grounds = groundsOf([theorem.#grounds, by.#grounds]);
    const relations = [theorem.statement.op, by.statement.op];
    insist(!relations.includes('simulates'), 'A simulation takes no part in rewriting.');
    insist(position.path.length > 0, 'A position lies in one side of the statement.');
    insist(
      by.statement.op === 'equals' || position.path[0] === 1,
      'A refinement can be used only in a monotonic position.',
    );
    const statement = building(() => {
      const { args } = replace(theorem.statement, position, by.left, by.right);
      return make(relations.includes('refines') ? 'refines' : 'equals', args);
    });
    return new Theorem(KEY, statement, grounds);
  }

  /** With `admit`, a logical proviso that the evaluator cannot settle becomes an obligation. */
  static applyLaw(
    law: Law,
    given: Bindings,
    premises: readonly Theorem[] = [],
    { admit = false } = {},
  ): Theorem {
    insist(KNOWN_LAWS.has(law), 'That is not one of the laws.');
    const bindings = { ...given };
    checkBindings(law, bindings);
    const instance = (pattern: Term): Term => building(() => instantiate(pattern, bindings));
    const statement = instance(law.conclusion);
    insist(
      premises.length === law.premises.length &&
        law.premises.every((pattern, i) => instance(pattern) === premises[i]?.statement),
      `The theorems given are not the premises of ${law.name}.`,
    );

    const obligations: Term[] = [];
    for (const { kind, operands } of law.provisos) {
      const result = building(() => checkProviso({ kind, operands: operands.map(instance) }));
      if (result === true || (result !== false && isValid(result))) continue;
      const wording = PROVISO_KINDS[kind].reads.replace(/\$(\d)/g, (_, number: string) => {
        return operands[Number(number) - 1]?.name || 'its predicate';
      });
      insist(result !== false && admit, `A proviso of ${law.name} is not met: ${wording}.`);
      obligations.push(result);
    }
    const use = Object.freeze({ law, statement });
    const trail = statement.op === 'refines' ? { use, earlier: [] } : undefined;
    const own = { hypotheses: [], obligations, trail };
    return new Theorem(KEY, statement, groundsOf([own, ...premises.map((p) => p.#grounds)]));
  }

  /** An unknown stands for any action that mentions only the variables that it lists. */
  static instantiateLemma(lemma: Theorem, actions: ReadonlyMap<Term, Term>): Theorem {
    insist(lemma.statement.op !== 'simulates', 'A simulation has no instances.');
    for (const [unknown, action] of actions) {
      insist(
        unknown.op === 'unknown' && action.type === ACTION,
        'Only an unknown action can be replaced.',
      );
      const strays = frameOf(action).free & ~frameOf(unknown).free;
      insist(strays === 0n, `The action for ${unknown.name} mentions a variable that it may not.`);
    }
    const done = new Map(actions);
    const visit = (term: Term): Term => {
      // Only a term with an unknown in it can use every channel.
      if (ownFrame(term).channels >= 0n) return term;
      const result = done.get(term) ?? rebuild(term, term.args.map(visit));
      done.set(term, result);
      return result;
    };
    return new Theorem(
      KEY,
      building(() => visit(lemma.statement)),
      lemma.#grounds,
    );
  }

  /** Parameters are passed by value, so the body must change neither them nor their arguments. */
  static copyRule(call: Term): Theorem {
    const { definition } = call;
    insist(call.op === 'call' && !!definition, 'The copy rule applies to a call.');
    const values = new Map(definition.parameters.map((name, i) => [name, arg(call, i)]));
    const statement = building(() => {
      const changed = frameOf(definition.body).writes;
      const changesParameter = definition.parameters.some(
        (name) => (changed & frameOf(name).free) !== 0n,
      );
      insist(!changesParameter, `${definition.name} changes one of its parameters.`);
      return make('equals', [call, substitute(definition.body, values)]);
    });
    return new Theorem(KEY, statement, NO_GROUNDS);
  }

  /** The hypothesis of an induction, which `simulateCall` closes. */
  static assumeSimulation(statement: Term): Theorem {
    insist(statement.op === 'simulates', 'Only a simulation can be assumed.');
    return new Theorem(KEY, statement, { ...NO_GROUNDS, hypotheses: [statement] });
  }

  /** Two named actions are in simulation if their bodies are, even assuming that they are. */
  static simulateCall(statement: Term, bodies: Theorem): Theorem {
    insist(statement.op === 'simulates', 'This is not a simulation.');
    const sides = building(() => [0, 1].map((side) => bodyOfPlainCall(arg(statement, side))));
    insist(
      bodies.statement === make('simulates', [...sides, arg(statement, 2)]),
      'The theorem given is not about the bodies of these actions.',
    );
    const hypotheses = bodies.hypotheses.filter((hypothesis) => hypothesis !== statement);
    return new Theorem(KEY, statement, { ...bodies.#grounds, hypotheses });
  }
}
