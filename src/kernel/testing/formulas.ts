/** Random expressions over every operator, and the states to try them in. */
import { literal, variable } from '../../circus/build';
import { make } from '../../circus/term';
import { BOOL, DOUBLE, INTEGER, SINGLE, machine } from '../../circus/types';
import { clamp } from '../../circus/values';
import { valuesOf, variablesOf } from '../../semantics/finite';

export const SMALL_TYPES = [
  machine(false, 2),
  machine(true, 2),
  machine(true, 3),
  machine(false, 3),
];
const WIDTHS = [8, 16, 32, 64].flatMap((bits) => [machine(true, bits), machine(false, bits)]);
export const REAL_TYPES = [...WIDTHS, INTEGER, SINGLE, SINGLE, DOUBLE, DOUBLE];

const POWERS = [7n, 8n, 15n, 16n, 24n, 31n, 32n, 53n, 63n, 64n].map((bits) => 1n << bits);
const WHOLES = [0n, 1n, 2n, 3n, ...POWERS.flatMap((power) => [power - 1n, power, power + 1n])];
const FRACTIONS = [0.1, 0.5, 1.5, 127.5, 255.5, 5e-324, 1e-45, 1e39, 1.7e308, Infinity];

/** Every value of a small type, and the edge values of any other. */
function valuesToTry(type) {
  if (type === BOOL || SMALL_TYPES.includes(type)) return valuesOf(type);
  if (type.kind === 'float') {
    const values = [...WHOLES.map(Number), ...FRACTIONS].flatMap((value) => [value, -value]);
    return [NaN, ...values].map((value) => (type === SINGLE ? Math.fround(value) : value));
  }
  const values = WHOLES.flatMap((value) => [value, -value]);
  return [...new Set(values.map((value) => (type === INTEGER ? value : clamp(value, type))))];
}

const VALUES = new Map([BOOL, ...SMALL_TYPES, ...REAL_TYPES].map((t) => [t, valuesToTry(t)]));

function someValue(random, type) {
  const values = VALUES.get(type);
  if (type.kind === 'float' && random.chance(0.4)) return random.pick([NaN, 0, -0, 1, Infinity]);
  return random.pick(random.chance(0.3) ? values.slice(0, 5) : values);
}

const COMPARISONS = ['eq', 'lt', 'le', 'gt', 'ge'];
const ARITHMETIC = ['add', 'add', 'sub', 'sub', 'mul', 'mul', 'div', 'rem'];

/** Expressions over a few numeric types. They reuse their parts, as provisos do. */
export class Formulas {
  private readonly made = [];

  constructor(
    private readonly random,
    private readonly types,
  ) {}

  expression(type, depth) {
    const earlier = this.made.filter((term) => term.type === type);
    if (earlier.length > 0 && this.random.chance(0.25)) return this.random.pick(earlier);
    const term = type === BOOL ? this.predicate(depth) : this.number(type, depth);
    this.made.push(term);
    return term;
  }

  private leaf(type) {
    const { random } = this;
    if (random.chance(type === BOOL ? 0.1 : 0.4)) return literal(type, someValue(random, type));
    return variable(`${random.pick(['x', 'x', 'y'])}_${type.name}`, type);
  }

  private apply(ops, types, depth, type = undefined) {
    const operands = types.map((of) => this.expression(of, depth - 1));
    return make(this.random.pick(ops), operands, { type });
  }

  private predicate(depth) {
    const { random } = this;
    const of = random.pick(this.types);
    const comparisons = of.kind === 'float' ? [...COMPARISONS, 'ieeeEq'] : COMPARISONS;
    const deeper = Number(depth > 0);
    return random.weighted([
      [1, () => this.leaf(BOOL)],
      [4, () => this.apply(comparisons, [of, of], depth + random.pick([0, 1]))],
      [deeper * 2, () => this.apply(['not'], [BOOL], depth)],
      [deeper * 6, () => this.apply(['and', 'and', 'or', 'implies', 'eq'], [BOOL, BOOL], depth)],
      [deeper * 0.5, () => this.apply(['conditional'], [BOOL, BOOL, BOOL], depth)],
    ]);
  }

  private number(type, depth) {
    const { random } = this;
    if (depth <= 0) return this.leaf(type);
    const from = random.pick(this.types);
    const [isMachine, isFloat] = ['machine', 'float'].map((kind) => Number(type.kind === kind));
    const bitwise = ['bitAnd', 'bitOr', 'bitXor', 'shiftLeft', 'shiftLeft', 'shiftRight'];
    return random.weighted([
      [3, () => this.leaf(type)],
      [4, () => this.apply(ARITHMETIC, [type, type], depth)],
      [1, () => this.apply(['neg', 'neg', 'abs'], [type], depth)],
      [4, () => this.apply(['cast'], [from], depth, type)],
      [0.5, () => this.apply(['cast'], [BOOL], depth, type)],
      [1, () => this.apply(['conditional'], [BOOL, type, type], depth)],
      [isMachine, () => this.apply(['saturate'], [from], depth, type)],
      [isMachine * 1.5, () => this.apply(bitwise, [type, type], depth)],
      [isMachine * 0.2, () => this.apply(['bitNot'], [type], depth)],
      [isFloat * 0.5, () => this.apply(['floor', 'ceil', 'round', 'sqrt'], [type], depth)],
    ]);
  }
}

const MOST_STATES = 600;

/** Every state if there are few, else a sample. Each is a function from variables to values. */
export function statesFor(term, random) {
  const variables = variablesOf(term);
  const count = variables.reduce((product, { type }) => product * VALUES.get(type).length, 1);
  const isComplete = count <= MOST_STATES;
  const states = Array.from({ length: isComplete ? count : MOST_STATES / 3 }, (_, number) => {
    const state = new Map();
    for (const name of variables) {
      const values = VALUES.get(name.type);
      state.set(name, isComplete ? values[number % values.length] : someValue(random, name.type));
      number = Math.floor(number / values.length);
    }
    return (name) => state.get(name);
  });
  return { states, isComplete };
}
