/** Immutable stores, and the values of expressions in them. */
import { evaluate } from '../circus/evaluate';
import { applyOperator } from '../circus/operators';
import { arg, type Term } from '../circus/term';
import type { Value } from '../circus/values';

/** Values by slot, in chunks, so that an assignment copies little. */
export type Store = readonly (readonly (Value | undefined)[] | undefined)[];

export const EMPTY_STORE: Store = [];

/** Thrown on reading a variable that was never given a value. */
export class Unset extends Error {
  constructor(readonly variable: Term) {
    super(`${variable.name} is read before it is given a value`);
  }
}

const CHUNK_BITS = 4;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;
const slots = new Map<Term, number>();

function slotOf(variable: Term): number {
  let slot = slots.get(variable);
  if (slot === undefined) slots.set(variable, (slot = slots.size));
  return slot;
}

export function lookUp(store: Store, variable: Term): Value | undefined {
  const slot = slotOf(variable);
  return store[slot >> CHUNK_BITS]?.[slot & CHUNK_MASK];
}

export function update(store: Store, variable: Term, value: Value | undefined): Store {
  const slot = slotOf(variable);
  const old = store[slot >> CHUNK_BITS];
  if (Object.is(old?.[slot & CHUNK_MASK], value)) return store;
  const chunk = old ? old.slice() : [];
  chunk[slot & CHUNK_MASK] = value;
  const copy = store.slice();
  copy[slot >> CHUNK_BITS] = chunk;
  return copy;
}

export function storeOf(values: Iterable<readonly [Term, Value]>): Store {
  let store = EMPTY_STORE;
  for (const [variable, value] of values) store = update(store, variable, value);
  return store;
}

/** Two values of one type have the same key exactly when they are the same value. */
export function valueKey(value: Value | undefined): string {
  if (typeof value === 'object') return `[${value.map(valueKey).join()}]`;
  return Object.is(value, -0) ? '-0' : String(value);
}

export function storeKey(store: Store): string {
  let key = '';
  store.forEach((chunk, high) => {
    chunk?.forEach((value, low) => {
      if (value !== undefined) key += `${(high << CHUNK_BITS) + low}=${valueKey(value)} `;
    });
  });
  return key;
}

type Compiled = (store: Store) => Value;

const compiled = new Map<Term, Compiled>();

/** A list gives the array of its elements. The connectives read no more than they need. */
export function valueIn(store: Store, expression: Term): Value {
  return compile(expression)(store);
}

function compile(expression: Term): Compiled {
  let found = compiled.get(expression);
  if (!found) compiled.set(expression, (found = compileAnew(expression)));
  return found;
}

function compileVariable(variable: Term): Compiled {
  const slot = slotOf(variable);
  return (store) => {
    const value = store[slot >> CHUNK_BITS]?.[slot & CHUNK_MASK];
    if (value === undefined) throw new Unset(variable);
    return value;
  };
}

function compileAnew(expression: Term): Compiled {
  if (expression.op === 'variable') return compileVariable(expression);
  if (expression.op === 'literal' || expression.op === 'constant') {
    const value = evaluate(expression);
    return () => value;
  }
  const operands = expression.args.map(compile);
  const operand = (index: number): Compiled => compile(arg(expression, index));
  switch (expression.op) {
    case 'list':
      return (store) => operands.map((part) => part(store));
    case 'and':
      return (store) => operands.every((part) => part(store));
    case 'or':
      return (store) => operands.some((part) => part(store));
    case 'implies': {
      const [premise, conclusion] = [operand(0), operand(1)];
      return (store) => !premise(store) || conclusion(store);
    }
    case 'conditional': {
      const [test, yes, no] = [operand(0), operand(1), operand(2)];
      return (store) => (test(store) ? yes : no)(store);
    }
    default:
      return (store) =>
        applyOperator(
          expression,
          operands.map((part) => part(store)),
        );
  }
}
