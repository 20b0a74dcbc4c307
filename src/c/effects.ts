/** What evaluating one full expression does before its value can be read as a pure term. */
import { CHAOS, SKIP, block, ifElse, sequence, variable } from '../circus/build';
import type { Finding, Place } from '../circus/diagnostics';
import { ownFrame } from '../circus/frame';
import { arg, type Term } from '../circus/term';
import type { Type } from '../circus/types';
import { allOf } from './arithmetic';
import type { Storage } from './storage';

/** One of several operands that C may evaluate in any order. */
interface Operand {
  readonly steps: readonly Term[];
  readonly value: Term | undefined;
}

export interface Unordered {
  readonly operands: readonly Operand[];
  readonly place: Place;
}

/** Frames exist only once every called action has its body, so this is asked last. */
export function orderFault({ operands, place }: Unordered): Finding | undefined {
  const frames = operands.map(({ steps, value }) => {
    const { writes, free } = ownFrame(sequence(steps));
    return { writes, uses: free | writes | (value ? ownFrame(value).free : 0n) };
  });
  const clashes = frames.some((a) => frames.some((b) => a !== b && (a.writes & b.uses) !== 0n));
  const message =
    'One operand changes a variable that another uses, and C leaves the order of the two open.';
  return clashes ? { place, message } : undefined;
}

function isCheck(step: Term): boolean {
  return step.op === 'alternation' && step.args[1] === CHAOS && step.args[3] === SKIP;
}

/** The steps and then the action, each check for undefined behaviour guarding all that follows. */
export function inOrder(steps: readonly Term[]): Term {
  return steps.reduceRight(
    (rest, step) => (isCheck(step) ? ifElse(arg(step, 0), CHAOS, rest) : sequence([step, rest])),
    SKIP,
  );
}

export class Effects {
  steps: Term[] = [];
  readonly temporaries: Term[] = [];

  constructor(
    private readonly storage: Storage,
    private readonly unordered: Unordered[],
  ) {}

  undefinedIf(condition: Term): void {
    this.steps.push(ifElse(condition, CHAOS));
  }

  temporary(type: Type): Term {
    const made = variable(this.storage.freshName('temporary'), type);
    this.temporaries.push(made);
    return made;
  }

  /** Runs `translate`, and hands its steps back instead of keeping them. */
  apart<T>(translate: () => T): { result: T; steps: Term[] } {
    const outer = this.steps;
    this.steps = [];
    try {
      return { result: translate(), steps: this.steps };
    } finally {
      this.steps = outer;
    }
  }

  /** Evaluates left to right, and records that any other order must give the same. */
  inAnyOrder(place: Place, operands: readonly (() => Term | undefined)[]): (Term | undefined)[] {
    const parts = operands.map((operand) => this.apart(operand));
    if (parts.length > 1 && parts.some(({ steps }) => steps.length > 0)) {
      const recorded = parts.map(({ steps, result }) => ({ steps, value: result }));
      this.unordered.push({ operands: recorded, place });
    }
    for (const { steps } of parts) this.steps.push(...steps);
    return parts.map(({ result }) => result);
  }

  /** The conditions under which these steps are undefined, if `test` holds and they do no more. */
  static checksUnder(test: Term, steps: readonly Term[]): Term[] | undefined {
    return steps.every(isCheck) ? steps.map((step) => allOf([test, arg(step, 0)])) : undefined;
  }

  /** All the steps so far, as one action. */
  toAction(): Term {
    return this.temporaries.reduceRight((body, local) => block(local, body), inOrder(this.steps));
  }
}
