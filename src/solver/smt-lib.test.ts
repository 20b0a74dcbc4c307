import { afterAll, describe, expect, test } from 'vitest';
import { startZ3 } from '../../wasm/z3-node';
import { and, cast, eq, implies, not, operate, variable } from '../circus/build';
import { evaluate, valueToTerm } from '../circus/evaluate';
import { make, type Operator, type Term } from '../circus/term';
import { BOOL, DOUBLE, INT32, INTEGER, SINGLE, UINT8, machine, seqOf } from '../circus/types';
import type { Type } from '../circus/types';
import type { Value } from '../circus/values';
import { prepare } from './prepare';
import { query } from './query';
import { Encoding, type Precision } from './smt-lib';
import { MACHINE_TYPES, NUMERIC_TYPES, fewEdges, manyEdges } from './testing/edge-values';
import { COLOUR, POINT, formula } from './testing/formulas';
import { saturatedUnsigned } from './testing/wide-multiply';

const EXACT: Precision = { floats: 'ieee', products: 'whole' };
const VAGUE: Precision = { floats: 'unknown', products: 'unknown' };
const ORDERINGS: Operator[] = ['eq', 'lt', 'le', 'gt', 'ge'];
const ARITHMETIC: Operator[] = ['add', 'sub', 'mul', 'div', 'rem'];

const z3 = startZ3();
afterAll(() => z3.terminate());

async function ask(predicate: Term, precision: Precision) {
  return (await z3.run(query(new Encoding(predicate, precision).script.text, 1e9))).trim();
}

/** Operands are variables, held to their values by the premise. */
const pinned = new Map<Term, Value>();

function pin(type: Type, value: Value) {
  const name = variable(`v${valueToTerm(value, type).id}`, type);
  pinned.set(name, value);
  return name;
}

function premise(terms: Term[]) {
  const names = (term: Term): Term[] => (pinned.has(term) ? [term] : term.args.flatMap(names));
  const used = [...new Set(terms.flatMap(names))];
  return and(used.map((name) => eq(valueToTerm(pinned.get(name)!, name.type), name)));
}

const valueOf = (term: Term) => evaluate(term, (name) => pinned.get(name)!);
const results = (terms: Term[]) => and(terms.map((t) => eq(t, valueToTerm(valueOf(t), t.type))));
const few = (type: Type) => fewEdges(type).map((value) => pin(type, value));
const many = (type: Type) => manyEdges(type).map((value) => pin(type, value));

function pairs(ops: Operator[], left: Term[], right = left) {
  return ops.flatMap((op) => left.flatMap((a) => right.map((b) => operate(op, a, b))));
}

/** The first term that may have another value than the evaluator's. */
async function disagreement(terms: Term[], precision = EXACT): Promise<unknown> {
  const answer = await ask(implies(premise(terms), results(terms)), precision);
  if (answer === 'unsat') return undefined;
  if (terms.length === 1) {
    const [{ op, type, args }] = terms as [Term];
    return { answer, op, type: type.name, operands: args.map(valueOf) };
  }
  const [front, back] = [terms.slice(0, terms.length >> 1), terms.slice(terms.length >> 1)];
  return (await disagreement(front, precision)) ?? (await disagreement(back, precision)) ?? answer;
}

async function expectExact(terms: Term[], precision = EXACT) {
  expect(terms).not.toHaveLength(0);
  expect(await disagreement(terms, precision)).toBeUndefined();
}

/** Where the encoding is vague, the evaluator's values must be among those that it allows. */
async function expectAllowed(terms: Term[], precision = EXACT) {
  expect(await ask(implies(premise(terms), not(results(terms))), precision)).toBe('sat');
}

function split(terms: Term[], isExact: (term: Term) => boolean) {
  return [terms.filter(isExact), terms.filter((term) => !isExact(term))] as const;
}

function isBelow(term: Term, bits: number) {
  const value = valueOf(term) as number;
  return -(2 ** bits) <= value && value < 2 ** bits;
}

describe('the encoding agrees with the evaluator', () => {
  test('and the comparison would notice if it did not', async () => {
    const sum = operate('add', pin(UINT8, 255n), pin(UINT8, 1n));
    expect(await ask(implies(premise([sum]), eq(sum, pin(UINT8, 255n))), EXACT)).toBe('sat');
  });

  test('on logic', async () => {
    const choices = few(BOOL).map((p) => operate('conditional', p, pin(INT32, 1n), pin(INT32, 2n)));
    const connectives = pairs(['and', 'or', 'implies', 'eq'], few(BOOL));
    await expectExact([...connectives, ...few(BOOL).map(not), ...choices]);
  });

  test.each(MACHINE_TYPES)('on $name', async (type) => {
    const counts = [...few(machine(true, 8)), pin(machine(false, 64), 2n ** 32n)];
    await expectExact([
      ...pairs([...ORDERINGS, ...ARITHMETIC, 'bitAnd', 'bitOr', 'bitXor'], few(type)),
      ...pairs(['shiftLeft', 'shiftRight'], few(type), [...counts, pin(type, BigInt(type.bits))]),
      ...(['neg', 'abs', 'bitNot'] as const).flatMap((op) => few(type).map((a) => operate(op, a))),
    ]);
  });

  test.each([SINGLE, DOUBLE])('on $name', async (type) => {
    const unary = ['neg', 'abs', 'floor', 'ceil', 'round', 'sqrt'] as const;
    const terms = [
      ...pairs([...ORDERINGS, 'ieeeEq', ...ARITHMETIC], few(type)),
      ...unary.flatMap((op) => many(type).map((a) => operate(op, a))),
    ];
    const [exact, vague] = split(terms, ({ op, args }) => {
      const [a, b] = args.map(valueOf) as [number, number];
      return op !== 'rem' || Number.isNaN(a % b) || Math.abs(a / b) < 2 ** 16;
    });
    await expectExact(exact);
    await expectAllowed(vague);
    await expectAllowed(pairs(['add', 'sub', 'mul', 'div'], few(type).slice(0, 7)), VAGUE);
  });

  test('on ℤ', async () => {
    const factors = [0n, -1n, 1000n].map((n) => valueToTerm(n, INTEGER));
    await expectExact([
      ...pairs([...ORDERINGS, 'add', 'sub'], few(INTEGER)),
      ...pairs(['mul'], few(INTEGER), factors),
      ...few(INTEGER).flatMap((a) => [operate('neg', a), operate('abs', a)]),
    ]);
    const [exact, vague] = split(pairs(['mul', 'div', 'rem'], few(INTEGER)), ({ op, args }) =>
      args.every((a) => isBelow(a, op === 'mul' ? 32 : 65)),
    );
    await expectExact(exact);
    await expectAllowed(vague);
  });

  test.each([BOOL, ...NUMERIC_TYPES, machine(false, 70)])('on casts from $name', async (from) => {
    const conversions = many(from).flatMap((a) => [
      ...NUMERIC_TYPES.map((type) => make('cast', [a], { type })),
      ...(from === BOOL ? [] : MACHINE_TYPES.map((type) => make('saturate', [a], { type }))),
    ]);
    const [exact, vague] = split(conversions, ({ type, args: [a] }) => {
      const kinds = [from.kind, type.kind];
      return !kinds.includes('float') || !kinds.includes('integer') || isBelow(a!, 65);
    });
    await expectExact(exact);
    if (vague.length > 0) await expectAllowed(vague);
  });

  test('on products and quotients built from parts', async () => {
    const [int64, uint64, uint32] = [machine(true, 64), machine(false, 64), machine(false, 32)];
    const widened = (type: Type) => few(type).map((a) => cast(int64, a));
    const ops: Operator[] = ['mul', 'div', 'rem'];
    const narrow = [
      ...[machine(true, 8), INT32, uint32].flatMap((type) => pairs(ops, few(type))),
      ...pairs(ops, widened(INT32), [...widened(INT32), ...widened(uint32)]),
    ];
    const wide = [...pairs(ops, few(int64)), ...pairs(ops, few(uint64))];
    await expectExact(narrow, { ...EXACT, products: 'parts' });
    await expectExact(wide, { ...EXACT, products: 'parts' });
    await expectAllowed(pairs(ops, few(INT32)), VAGUE);
  });

  test.each<[Type, Value, Value]>([
    [INT32, 5n, -1n],
    [DOUBLE, NaN, -0],
    [INTEGER, 10n ** 30n, 1n],
    [COLOUR, 'red', 'green'],
    [POINT, [1n, NaN], [1n, 2]],
    [seqOf(BOOL), [], [true, false]],
  ])('on sequences, case %#', async (element, a, b) => {
    const type = seqOf(element);
    const contents = [[], [a], [b, a], [a, b, b]];
    const displays = contents.map((value) => valueToTerm(value, type));
    const variables = contents.map((value) => pin(type, value));
    const positions = [...[-1n, 0n, 1n, 3n, 2n ** 66n].map((n) => pin(INTEGER, n)), pin(UINT8, 2n)];
    const asArray = (s: Term) => [
      operate('head', s),
      operate('length', s),
      ...pairs(['index'], [s], positions),
      ...positions.map((i) => operate('update', s, i, pin(element, b))),
    ];
    const asList = (sequences: Term[]) => [
      ...sequences.map((s) => operate('tail', s)),
      ...pairs(['drop'], sequences, positions),
      ...pairs(['concat'], sequences),
      ...pairs(['member'], [pin(element, a), pin(element, b)], sequences),
    ];
    await expectExact([
      ...[...displays, ...variables].flatMap(asArray),
      ...pairs(['eq'], [...displays, ...variables]),
      ...asList(displays),
    ]);
    await expectAllowed(asList(variables));
  });

  test('on records and identifiers', async () => {
    const points = [NaN, 0, -0].map((y) => pin(POINT, [-1n, y]));
    await expectExact([
      ...pairs(['eq'], points),
      ...pairs(['eq'], [pin(COLOUR, 'red'), pin(COLOUR, 'green')]),
      ...points.flatMap((point) => ['px', 'py'].map((name) => make('field', [point], { name }))),
      make('record', [pin(machine(true, 8), 3n), pin(DOUBLE, 0.5)], { type: POINT }),
    ]);
  });
});

test('unknown half products do not hide a lost carry', async () => {
  const lossy = saturatedUnsigned(formula('u'), formula('v'), 0);
  const claim = eq(lossy, formula('sat_uint32(ℤ(u) * ℤ(v))'));
  expect(evaluate(claim, ({ name }) => (name === 'u' ? 0x1ffffn : 0xffffn))).toBe(false);
  expect(await ask(prepare(claim), VAGUE)).toBe('sat');
});

test('the script grows with the number of distinct subterms, at any depth', () => {
  let term = variable('n', INT32);
  for (let i = 0; i < 20_000; i++) term = operate('add', term, term);
  const { text } = new Encoding(prepare(eq(term, variable('m', INT32))), EXACT).script;
  expect(text.length).toBeLessThan(20_000 * 100);
});

test('no name from a term reaches the script', () => {
  const name = 'x|) (assert false) ;';
  const predicate = eq(variable(name, COLOUR), valueToTerm(name, COLOUR));
  expect(new Encoding(predicate, EXACT).script.text).not.toMatch(/x\||assert false|Colour/);
});
