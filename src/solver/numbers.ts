/** The arithmetic operators, comparisons and conversions, by the type that they work on. */
import { IllFormed } from '../circus/diagnostics';
import { arg, type Term } from '../circus/term';
import type { MachineType, Type } from '../circus/types';
import type { Floats } from './floats';
import type { Integer, Integers } from './integers';
import { isNonlinear, unwidened, type Operand, type Products } from './products';
import { bits, widthOf, type Script, type Smt } from './script';

const BIT_VECTOR_NAMES: Readonly<Record<string, string>> = {
  add: 'bvadd',
  sub: 'bvsub',
  mul: 'bvmul',
  bitAnd: 'bvand',
  bitOr: 'bvor',
  bitXor: 'bvxor',
  bitNot: 'bvnot',
};
const ORDERINGS = ['lt', 'le', 'gt', 'ge'];

function noMeaning({ op }: Term): never {
  throw new IllFormed(`"${op}" is not an expression.`);
}

export class Numbers {
  /** Without `products`, Z3 gets products and quotients as they stand. */
  constructor(
    private readonly s: Script,
    private readonly floats: Floats,
    private readonly integers: Integers,
    private readonly products: Products | undefined,
    private readonly partsOf: (term: Term) => readonly Smt[],
  ) {}

  private single(term: Term): Smt {
    return this.partsOf(term)[0] as Smt;
  }

  /** The value of a term of any whole type. */
  integer(term: Term): Integer {
    if (term.type.kind === 'integer') return this.partsOf(term) as Integer;
    const { value, signed } = this.operand(term);
    return this.integers.fromBits(value, signed);
  }

  private operand(term: Term): Operand {
    const value = this.single(term);
    if (term.type.kind === 'machine') return { value, signed: term.type.signed };
    return { value: this.s.ite(value, bits(1, 1), bits(0, 1)), signed: false };
  }

  encode(node: Term): readonly Smt[] {
    const [first] = node.args;
    if (!first) return noMeaning(node);
    if (node.op === 'cast') return this.cast(first, node.type);
    if (node.op === 'saturate') return [this.saturate(first, node.type as MachineType)];
    switch (first.type.kind) {
      case 'machine':
        return [this.onMachine(node, first.type)];
      case 'float':
        return [this.onFloat(node)];
      case 'integer':
        return this.onInteger(node);
      default:
        return noMeaning(node);
    }
  }

  private cast(operand: Term, type: Type): readonly Smt[] {
    const { s, floats, integers } = this;
    const from = operand.type.kind;
    if (type.kind !== 'machine' && type.kind !== 'float') {
      return from === 'float' ? integers.fromFloat(this.single(operand)) : this.integer(operand);
    }
    const isFloat = type.kind === 'float';
    if (from === 'float') {
      const x = this.single(operand);
      return [isFloat ? floats.convert(x, type) : floats.wrap(x, type.bits)];
    }
    if (from === 'integer') {
      const x = this.integer(operand);
      return [isFloat ? integers.toFloat(x, type.bits) : integers.toBits(x, type.bits)];
    }
    const { value, signed } = this.operand(from === 'machine' ? unwidened(operand) : operand);
    return [
      isFloat ? floats.fromWhole(value, signed, type.bits) : s.resize(value, type.bits, signed),
    ];
  }

  private saturate(operand: Term, type: MachineType): Smt {
    const { s } = this;
    if (operand.type.kind === 'float') return this.floats.saturate(this.single(operand), type);
    if (operand.type.kind === 'integer') return this.integers.saturate(this.integer(operand), type);
    const { value, signed } = this.operand(operand);
    const width = Math.max(widthOf(value), type.bits) + 1;
    const wide = s.resize(value, width, signed);
    const [min, max] = [bits(type.min, width), bits(type.max, width)];
    const raised = s.ite(s.test('bvslt', wide, min), min, wide);
    return s.resize(s.ite(s.test('bvsgt', wide, max), max, raised), type.bits);
  }

  private onMachine(node: Term, type: MachineType): Smt {
    const { s } = this;
    const { op } = node;
    const [a, ...rest] = node.args.map((operand) => this.single(operand)) as [Smt, ...Smt[]];
    const b = rest[0] ?? a;
    const sign = type.signed ? 's' : 'u';
    if (ORDERINGS.includes(op)) return s.test(`bv${sign}${op}`, a, b);
    if (op === 'neg') return s.negate(a);
    if (op === 'abs') return type.signed ? s.negateIf(s.hasTopBit(a), a) : a;
    if (op === 'shiftLeft' || op === 'shiftRight') {
      const head = op === 'shiftLeft' ? 'bvshl' : type.signed ? 'bvashr' : 'bvlshr';
      return s.op(head, a, this.shiftCount(arg(node, 1), type.bits));
    }
    if (op === 'div' || op === 'rem') {
      const result = this.fromParts(node) ?? s.op(`bv${sign}${op}`, a, b);
      return s.ite(s.is(b, 0), op === 'div' ? bits(0, type.bits) : a, result);
    }
    return this.fromParts(node) ?? s.op(BIT_VECTOR_NAMES[op] ?? noMeaning(node), a, ...rest);
  }

  private fromParts(node: Term): Smt | undefined {
    if (!this.products || !isNonlinear(node)) return undefined;
    const [a, b] = node.args.map((x) => this.operand(unwidened(x))) as [Operand, Operand];
    const width = (node.type as MachineType).bits;
    if (node.op === 'mul') return this.products.multiply(a, b, width);
    return this.products.divide(node.op as 'div' | 'rem', a, b, width);
  }

  /** A negative or large count becomes the width, which shifts every bit out. */
  private shiftCount(count: Term, width: number): Smt {
    const { s } = this;
    const { value, signed } = this.operand(count);
    const wide = Math.max(widthOf(value), width) + 1;
    return s.resize(s.atMost(s.resize(value, wide, signed), bits(width, wide)), width);
  }

  private onFloat(node: Term): Smt {
    const { floats } = this;
    const { op } = node;
    const [a, b] = node.args.map((operand) => this.single(operand)) as [Smt, Smt];
    if (op === 'ieeeEq' || ORDERINGS.includes(op)) return floats.compare(op, a, b);
    if (['add', 'sub', 'mul', 'div', 'rem'].includes(op)) return floats.binary(op, a, b);
    const isUnary = ['neg', 'abs', 'floor', 'ceil', 'round', 'sqrt'].includes(op);
    return isUnary ? floats.unary(op, a) : noMeaning(node);
  }

  private onInteger(node: Term): readonly Smt[] {
    const { s, integers } = this;
    const [a, b] = node.args.map((operand) => this.integer(operand)) as [Integer, Integer];
    switch (node.op) {
      case 'lt':
        return [integers.less(a, b)];
      case 'gt':
        return [integers.less(b, a)];
      case 'le':
        return [s.test('not', integers.less(b, a))];
      case 'ge':
        return [s.test('not', integers.less(a, b))];
      case 'add':
      case 'sub':
        return integers.sum(node.op, a, b);
      case 'neg':
        return integers.negate(a);
      case 'abs':
        return integers.abs(a);
      case 'div':
        return integers.divide(a, b);
      case 'rem':
        return integers.remainder(a, b);
      case 'mul': {
        const [left, right] = node.args.map(({ value }) => value as bigint | undefined);
        if (left !== undefined) return integers.scale(b, left);
        return right === undefined ? integers.multiply(a, b) : integers.scale(a, right);
      }
      default:
        return noMeaning(node);
    }
  }
}
