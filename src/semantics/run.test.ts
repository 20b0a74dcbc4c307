import { describe, expect, test } from 'vitest';
import { variable } from '../circus/build';
import { parseDocument, parseTerm } from '../circus/parser';
import { BOOL, INTEGER } from '../circus/types';
import { runCycles, startRun } from './run';

const [x, y, flag] = [variable('x', INTEGER), variable('y', INTEGER), variable('flag', BOOL)];
const scope = parseDocument(
  'channel a, b, end_cycle  channel i, o : ℤ  channel ask : ℤ × ℤ',
  'test',
).with([x, y, flag]);
const parse = (text) => parseTerm(text, scope);

function finish(text, options = {}) {
  const run = startRun(parse(text), options);
  const trace = [];
  let event = run.next();
  for (; event.kind === 'output'; event = run.next()) {
    trace.push([event.channel.name, ...event.values].join('.'));
  }
  return { trace, ending: event, run };
}

describe('a run', () => {
  test('gives the outputs of each cycle', () => {
    const sum = parse(`begin state S == [total : ℤ]
      • total := 0; μ X • i?n → total := total + n; o!total → end_cycle → X end`);
    const inputs = [1n, 2n, 4n].map((n) => new Map([['i', n]]));
    const cycles = runCycles(sum, inputs, parse('end_cycle'));
    expect(cycles.map((cycle) => cycle.outputs.get('o'))).toEqual([1n, 3n, 7n]);
  });

  test('matches inputs with outputs field by field', () => {
    const { trace } = finish(`
      (ask.2?n → o!n → Skip ⟦{} | ⦃ask⦄ | {}⟧ (ask.1!10 → Skip □ ask?k!(k * 10) → Skip)) \\ ⦃ask⦄`);
    expect(trace).toEqual(['o.20']);
  });

  test('restores what a block, an input or a parameter shadows', () => {
    const { trace } = finish(`begin
      Show ≙ o!x → Skip
      With ≙ x : ℤ • Show
      • x := 1; With(2); Show; (var x : ℤ • x := 3; Show); Show end`);
    expect(trace).toEqual(['o.2', 'o.1', 'o.3', 'o.1']);
  });

  test('merges a parallel by its name sets', () => {
    const { run } = finish('x, y := 0, 0; (x, y := 1, 1 ⟦{x} | ⦃⦄ | {y}⟧ y := x + 5)');
    expect([run.read(x), run.read(y)]).toEqual([1n, 5n]);
  });

  test('reads the state as it is at the last event', () => {
    const run = startRun(parse('x := 1; a → x := 2; b → Skip'));
    run.next();
    expect(run.read(x)).toBe(1n);
    run.next();
    expect(run.read(x)).toBe(2n);
  });

  test('solves an operation that spells out its after-state', () => {
    const { run } = finish("[Δ {x, y, flag} | y' = x' + 1 ∧ 4 = x' ∧ ¬flag']");
    expect([x, y, flag].map((name) => run.read(name))).toEqual([4n, 5n, false]);
  });

  test.each([
    ['Skip', 'terminated'],
    ['a → Stop', 'deadlock'],
    ['a → Skip ⟦{} | ⦃a, b⦄ | {}⟧ b → Skip', 'deadlock'],
    ['{1 = 2}', 'chaos'],
    ['if false → Skip fi', 'chaos'],
    ["[Δ {x} | x' = 1 ∧ x' = 2]", 'chaos'],
    ['Fault("broken")', 'fault'],
    ['x := 1; var x : ℤ • o!x → Skip', 'unset'],
    ["x := 1; [Δ {x, y} | y' = 1]; o!x → Skip", 'unset'],
    ['μ X • X', 'limit'],
    ['(μ X • a → X) \\ ⦃a⦄', 'limit'],
    ['μ X • (X; a → Skip) □ b → Skip', 'limit'],
    ['x := 1 ⊓ x := 2', 'nondeterministic'],
    ['if true → a → Skip ▯ true → b → Skip fi', 'nondeterministic'],
    ['a → Skip □ b → Skip', 'nondeterministic'],
    ['(i?n → Skip) \\ ⦃i⦄', 'nondeterministic'],
    ["[Δ {x} | x' > 0]", 'nondeterministic'],
  ])('%s ends as %s', (text, kind) => {
    expect(finish(text, { limit: 10_000 }).ending.kind).toBe(kind);
  });

  test('refuses an input of the wrong type', () => {
    const run = startRun(parse('i?n → Skip'));
    expect(run.next().kind).toBe('input');
    expect(() => run.supply(1.5)).toThrow('not a value');
  });

  test('recurses deeper than the JavaScript stack', () => {
    const { trace } = finish(`begin
      Count ≙ n : ℤ • if n = 0 → Skip else Count(n - 1); x := x + 1 fi
      • x := 0; Count(50000); o!x → Skip end`);
    expect(trace).toEqual(['o.50000']);
  });

  test('picks a branch of a large choice without trying the others', () => {
    const numbers = [...Array(2000).keys()];
    const { trace, run } = finish(`begin
      ${numbers.map((n) => `B${n} ≙ ask.${n}!${n * n} → Skip`).join('\n')}
      All ≙ ${numbers.map((n) => `B${n}`).join(' □ ')}
      • ((μ X • All; X □ a → Skip) ⟦{} | ⦃ask, a⦄ | {}⟧ ask.1500?n → o!n → a → Skip) \\ ⦃ask, a⦄
      end`);
    expect(trace).toEqual(['o.2250000']);
    expect(run.steps).toBeLessThan(100);
  });
});
