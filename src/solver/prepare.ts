/** Rewrites a predicate into one with the same value everywhere that is easier for Z3. */
import { cast, eq, literal, operate } from '../circus/build';
import { applyOperator, isOperator } from '../circus/operators';
import { arg, make, rebuild, subterms, type Term } from '../circus/term';
import { INTEGER, machine, type MachineType } from '../circus/types';
import type { Scalar } from '../circus/values';
import { asThreshold } from './thresholds';

/** Repeated squaring would otherwise need exponentially many bits. */
const WIDEST = 260;

/** The machine term that a term of ℤ only converts. */
function bounded(term: Term): Term | undefined {
  if (term.op === 'literal') {
    const value = term.value as bigint;
    return literal(machine(true, value.toString(2).length + 1), value);
  }
  if (term.op !== 'cast') return undefined;
  const operand = arg(term, 0);
  if (operand.type.kind === 'bool') return cast(machine(false, 1), operand);
  return operand.type.kind === 'machine' ? operand : undefined;
}

/** A signed width that holds the operands and the result. */
function widthFor(op: string, operands: readonly Term[]): number {
  const widths = operands.map(({ type }) => {
    const { bits, signed } = type as MachineType;
    return signed ? bits : bits + 1;
  });
  if (op === 'mul') return widths.reduce((a, b) => a + b);
  return Math.max(...widths) + (['add', 'sub', 'neg', 'abs', 'div'].includes(op) ? 1 : 0);
}

/** Does in a wide enough machine type what is done in ℤ to machine values. */
function narrow(node: Term): Term {
  const wholes = node.args.filter(({ type }) => type === INTEGER);
  if (wholes.length === 0 || !isOperator(node.op)) return node;
  const operands = wholes.map(bounded);
  if (!operands.every((operand) => operand !== undefined)) return node;
  if (node.op === 'cast' || node.op === 'saturate') return rebuild(node, operands);
  if (node.args.length - wholes.length !== (node.op === 'conditional' ? 1 : 0)) return node;
  if (node.op === 'display' || node.op === 'record') return node;

  const width = widthFor(node.op, operands);
  if (width > WIDEST) return node;
  const widened = operands.map((operand) => fold(cast(machine(true, width), operand)));
  const result = make(node.op, [...node.args.slice(0, -wholes.length), ...widened]);
  return node.type === INTEGER ? cast(INTEGER, result) : result;
}

/** (x + 1) % n follows from x % n, which Z3 does not find in two dividers. */
function stepRemainder(node: Term): Term {
  if (node.op !== 'rem' || node.type !== INTEGER) return node;
  const [sum, period] = node.args as [Term, Term];
  const [zero, one] = [literal(INTEGER, 0n), literal(INTEGER, 1n)];
  if (sum.op !== 'add' || arg(sum, 1) !== one || !((period.value as bigint) > 0n)) return node;
  const x = arg(sum, 0);
  const next = operate('add', operate('rem', x, period), one);
  const stepped = operate('conditional', eq(next, period), zero, next);
  return operate('conditional', operate('ge', x, zero), stepped, node);
}

function fold(node: Term): Term {
  if (node.op === 'constant') return arg(node, 0);
  if (!isOperator(node.op) || node.args.some(({ op }) => op !== 'literal')) return node;
  const values = node.args.map(({ value }) => value as Scalar);
  const value = applyOperator(node, values);
  return typeof value === 'object' ? node : literal(node.type, value);
}

function rewriteAll(term: Term, rewrite: (node: Term) => Term): Term {
  const results = new Map<Term, Term>();
  for (const node of subterms(term)) {
    const operands = node.args.map((operand) => results.get(operand) as Term);
    results.set(node, rewrite(rebuild(node, operands)));
  }
  return results.get(term) as Term;
}

export function prepare(predicate: Term): Term {
  return [fold, asThreshold, narrow, stepRemainder].reduce(rewriteAll, predicate);
}
