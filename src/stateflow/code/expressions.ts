/** Expressions as typed Circus terms. Their faults and calls go to `effects`, in order. */
import { FALSE, TRUE, assign } from '../../circus/build';
import type { Place } from '../../circus/diagnostics';
import { EVERYTHING, frameOf, type Mask } from '../../circus/frame';
import type { Term } from '../../circus/term';
import { unsupported } from '../findings';
import type { Call, Element, Expression, Name, Target } from '../label/syntax';
import { extentsOf, joined, product, rangeOfConstants, select, selected } from './arrays';
import { transposed, type Selection } from './arrays';
import { builtIn } from './built-ins';
import { allOf, anyOf, negation, operand, type Operand } from './numbers';
import { Scalars, type Rules } from './scalars';
import { branch, doing, summaryOf, unlessFaulty } from './steps';
import { asMatrix, asScalar, double, mapped, packed, scalar } from './values';
import type { Matrix, Value } from './values';

export { typeNamed } from './numbers';
export type { Rules } from './scalars';

/** What the names in an expression stand for. */
export interface Meanings {
  /** The data, temporary or enumeration member of that name. */
  valueOf(path: readonly string[]): Value | undefined;
  /** The value of a call of a function of the chart, or of an operator that reads its status. */
  resultOf(reference: Name | Call): Value | undefined;
  /** A new variable that can hold such a value. */
  scratch(like: Matrix): Matrix;
  /** Whether an undeclared name would be a workspace variable. */
  readonly seesWorkspace?: boolean;
}

const TEMPORAL = /^(after|before|at|every|temporalCount|elapsed|et|duration|count|t)$/;

/** Names what an undeclared name or call would need. */
export function describeUnknown({ kind, path }: Target): string {
  const name = path.join('.');
  if (TEMPORAL.test(name)) return `temporal logic ("${name}")`;
  if (/^hasChanged/.test(name)) return `change detection ("${name}")`;
  if (kind === 'call') return `the function "${name}"`;
  const advice =
    path.length > 1 ? `: give the member of an enumeration with --set ${name}=VALUE` : '';
  return `"${name}", which the chart does not declare${advice}`;
}

export function describeMissing(name: string): string {
  return `the workspace value "${name}": give it with --set ${name}=VALUE`;
}

function variablesRead(value: Value): Mask {
  if (value.kind !== 'matrix') return value.kind === 'text' || value.isFixed ? 0n : EVERYTHING;
  return value.elements.reduce((mask, { term }) => mask | frameOf(term).free, 0n);
}

export class Translator extends Scalars {
  /** What `end` stands for in each subscript that is open. */
  private readonly extents: number[] = [];

  constructor(
    rules: Rules,
    private readonly meanings: Meanings,
    place: Place,
  ) {
    super(rules, place);
  }

  /** An array is true if it has elements, and all are. */
  predicate(expression: Expression): Term {
    const { elements } = this.matrix(expression);
    if (this.isC && elements.length > 1) unsupported(this.place, 'an array as a condition');
    return elements.length === 0 ? FALSE : allOf(elements.map((element) => this.truth(element)));
  }

  value(expression: Expression): Operand {
    return asScalar(this.read(expression), this.place);
  }

  matrix(expression: Expression): Matrix {
    return asMatrix(this.read(expression), this.place);
  }

  read(expression: Expression): Value {
    switch (expression.kind) {
      case 'number':
        return scalar(operand(this.rules.arithmetic.number(expression.text, this)));
      case 'text':
        return { kind: 'text', text: expression.value };
      case 'unary': {
        const { operator } = expression;
        const inner = this.matrix(expression.operand);
        return operator === "'"
          ? transposed(inner, this)
          : mapped(inner, (element) => this.unary(operator, element));
      }
      case 'binary':
        return this.operation(expression.operator, expression.left, expression.right);
      case 'matrix':
        return this.concatenation(expression.rows);
      case 'range': {
        const bounds = this.readAll([expression.first, expression.step, expression.last]);
        return rangeOfConstants(
          bounds.map((bound) => asScalar(bound, this.place)),
          this,
        );
      }
      case 'last':
        return scalar(
          double(this.extents.at(-1) ?? unsupported(this.place, '"end" outside a subscript')),
        );
      case 'all':
        return unsupported(this.place, '":" outside a subscript');
      default:
        return this.reference(expression);
    }
  }

  readAll(expressions: readonly Expression[]): Value[] {
    return this.inOrder(expressions.map((expression) => () => this.read(expression)));
  }

  /** A term is evaluated where it is used, so no call among operands may change another's data. */
  inOrder(operands: readonly (() => Value)[]): Value[] {
    const results = operands.map((translate) => {
      const { count } = this.effects;
      const value = translate();
      return { value, done: summaryOf(this.effects.since(count)) };
    });
    results.forEach(({ done }, i) => {
      const changed = done.broadcasts ? EVERYTHING : done.writes;
      if (changed === 0n) return;
      // MATLAB works from left to right. C may take the operands in any order.
      const rivals = results.filter((_, other) => (this.isC ? other !== i : other < i));
      const touched = rivals.reduce(
        (mask, rival) =>
          mask |
          variablesRead(rival.value) |
          (this.isC ? rival.done.reads | rival.done.writes : 0n),
        0n,
      );
      if ((changed & touched) !== 0n) {
        unsupported(this.place, 'a call that may change data that another operand uses');
      }
    });
    return results.map(({ value }) => value);
  }

  selection(array: Matrix, { kind, args }: Call | Element): Selection {
    if (this.isC && kind === 'call') unsupported(this.place, 'a subscript in "( )" in a C chart');
    if (args.length === 0) unsupported(this.place, 'an empty list of subscripts');
    const extents = extentsOf(array, args.length);
    const values = this.inOrder(
      args.map((subscript, i) => (): Value => {
        if (subscript.kind === 'all') return { kind: 'text', text: ':' };
        this.extents.push(extents[i] as number);
        try {
          return this.read(subscript);
        } finally {
          this.extents.pop();
        }
      }),
    );
    const subscripts = values.map((value) =>
      value.kind === 'text' && value.text === ':' ? 'all' : asMatrix(value, this.place),
    );
    return select(array, subscripts, this);
  }

  /** Puts a value in a variable, so that using it often does not copy its term. */
  held(value: Operand): Operand {
    if (['literal', 'variable', 'index'].includes(value.term.op)) return value;
    const holder = this.meanings.scratch(scalar(value));
    this.effects.perform([
      doing(assign(packed(holder), packed(this.fitted(holder, scalar(value))))),
    ]);
    return asScalar(holder, this.place);
  }

  private reference(reference: Target): Value {
    const { meanings, place } = this;
    const result = reference.kind === 'element' ? undefined : meanings.resultOf(reference);
    if (result) return result;
    const value = meanings.valueOf(reference.path);
    if (value && reference.kind === 'name') return value;
    if (value && reference.kind !== 'name') {
      if (value.kind === 'bus') unsupported(place, `arrays of buses (${value.name})`);
      const array = asMatrix(value, place);
      return selected(array, this.selection(array, reference), this);
    }
    const known = reference.kind === 'element' ? undefined : builtIn(reference, this);
    if (known) return known;
    const isVariable = meanings.seesWorkspace && reference.kind === 'name';
    return unsupported(
      place,
      isVariable ? describeMissing(reference.path.join('.')) : describeUnknown(reference),
    );
  }

  private concatenation(rows: readonly (readonly Expression[])[]): Value {
    const values = this.readAll(rows.flat());
    const texts = values.flatMap((value) => (value.kind === 'text' ? [value.text] : []));
    if (rows.length === 1 && texts.length === values.length) {
      return { kind: 'text', text: texts.join('') };
    }
    const parts = values.map((value) => asMatrix(value, this.place));
    return joined(
      rows.map((row) => parts.splice(0, row.length)),
      this,
    );
  }

  private operation(operator: string, left: Expression, right: Expression): Value {
    if (operator === '&&' || operator === '||') {
      return scalar(operand(this.shortCircuit(operator === '&&', left, right)));
    }
    const { count, hazardCount } = this.effects;
    const [x, y] = this.readAll([left, right]) as [Value, Value];
    if (operator === '+' && x.kind === 'text' && y.kind === 'text') {
      return { kind: 'text', text: x.text + y.text };
    }
    if (
      /^[&|]$/.test(operator) &&
      (this.effects.count > count || (!this.isC && this.effects.hazardCount > hazardCount)) &&
      !this.rules.dialect.bitOperations
    ) {
      this.unconfirmed(`"${operator}" always evaluates both of its operands`);
    }
    const [a, b] = [asMatrix(x, this.place), asMatrix(y, this.place)];
    const [isLeftArray, isRightArray] = [a, b].map(({ elements }) => elements.length !== 1);
    if (!this.isC) {
      if (operator === '*' && isLeftArray && isRightArray) return product(a, b, this);
      if (
        (operator === '/' && isRightArray) ||
        (operator === '^' && (isLeftArray || isRightArray))
      ) {
        unsupported(this.place, `"${operator}" as an operation on matrices`);
      }
    }
    return this.paired(a, b, (p, q) => this.binary(operator.replace(/^\./, ''), p, q));
  }

  private shortCircuit(isAnd: boolean, left: Expression, right: Expression): Term {
    const { effects } = this;
    const goesOn = (test: Term): Term => (isAnd ? test : negation(test));
    const first = this.truth(this.value(left));
    if (goesOn(first) === FALSE) return first;
    if (goesOn(first) === TRUE) return this.truth(this.value(right));

    const second = effects.capture(() => this.truth(this.value(right)));
    if (second.steps.length === 0) {
      for (const { bad, reason } of second.hazards)
        this.faultIf(allOf([goesOn(first), bad]), reason);
      return (isAnd ? allOf : anyOf)([first, second.result]);
    }
    const holder = this.meanings.scratch(scalar(operand(first)));
    const setTo = (test: Term): ReturnType<typeof doing> =>
      doing(assign(packed(holder), packed(scalar(operand(test)))));
    const onward = [...second.steps, ...unlessFaulty(second.hazards, [setTo(second.result)])];
    effects.perform(branch(goesOn(first), onward, [setTo(isAnd ? FALSE : TRUE)]));
    return this.truth(asScalar(holder, this.place));
  }
}
