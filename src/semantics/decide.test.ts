import { describe, expect, test } from 'vitest';
import { decide } from './decide';
import { judgement, withDefinitions } from './testing/world';

const DEFINITIONS = `
  Show ≙ c!u → Skip
  With ≙ u : 𝔹 • Show
  Ping ≙ a → Pong
  Pong ≙ b → Ping
  Spin ≙ u := ¬u; Spin`;
const claim = (text) => judgement(text, (side) => withDefinitions(DEFINITIONS, side));

describe('true claims', () => {
  test.each([
    'a → Skip ⊓ b → Skip ⊑ a → Skip □ b → Skip',
    'a → b → Skip □ a → Stop == a → (b → Skip ⊓ Stop)',
    'Skip □ a → Skip ⊑ Skip',
    'Chaos ⊑ a → Stop',
    'Chaos □ a → Skip == Chaos',
    'Fault("why") == Chaos',
    '{u} == if u → Skip fi',
    'if true → a → Skip ▯ true → b → Skip fi == a → Skip ⊓ b → Skip',
    'u & a → Skip == if u → a → Skip else Stop fi',
    '(u := true; a → Skip) □ b → Skip == a → u := true □ b → Skip',
    'u := true □ u := false == u := true ⊓ u := false',
    '(u := ¬u; a → Stop) △ b → Skip == b → Skip □ a → b → Skip',
    '(a → Skip □ b → Stop) \\ ⦃a⦄ == Skip □ b → Stop',
    '(a → t → Stop □ b → Stop) \\ ⦃a⦄ == (t → Stop □ b → Stop) ⊓ t → Stop',
    '((a → t → Stop) \\ ⦃a⦄) □ b → Stop == t → Stop □ b → Stop',
    '(c?x → u := x) \\ ⦃c⦄ == u := true ⊓ u := false',
    'a → Skip ⟦{} | ⦃⦄ | {}⟧ b → Skip == a → b → Skip □ b → a → Skip',
    'a → Skip ⟦{} | ⦃a, b⦄ | {}⟧ b → Skip == Stop',
    'Skip ⟦{} | ⦃a⦄ | {}⟧ a → Skip == Stop',
    'u, w := v, v ⟦{u,} | ⦃⦄ | {v,}⟧ v := u == u, v := v, u',
    'k!n → Skip ⟦{} | ⦃k⦄ | {m}⟧ k?x → m := x == k!n → m := n',
    'pair?x!x → Skip == pair.true.true → Skip □ pair.false.false → Skip',
    "[Δ {n} | n' > n] ⊑ n := n + 1u2",
    "[Δ {n} | n' > n] == {n < 3u2}; [Δ {n} | n' > n]",
    'var u : 𝔹 • c!u → Skip == c.true → Skip ⊓ c.false → Skip',
    'With(v); Show == c!v → c!u → Skip',
    'c?u → Show == c?x → c!x → Skip',
    'μ X • c!u → var u : 𝔹 • u := true; X == c!u → μ X • c.true → X',
    'Ping == μ X • a → b → X',
    'μ X • c?x → d!x → X == c?x → d!x → μ X • c?y → d!y → X',
    'μ X • if n = 0u2 → Skip else n := n - 1u2; X fi == n := 0u2',
    'μ X • X == Chaos',
    'Spin == Chaos',
    'μ X • X □ a → Skip == Chaos',
    'μ X • X; a → Skip == Chaos',
    'μ X • Skip ⊓ X == Chaos',
    'Show; Show == c!u → c!u → Skip',
    'Ping \\ ⦃a, b⦄ == Chaos',
    'Ping \\ ⦃a⦄ == μ X • b → X',
    'u := ¬u; c!u → Skip ≼ v := ¬v; c!(¬v) → Skip under {u,} / {v,} / u ≠ v',
    'u := true ⊓ u := false ≼ v := w under {u,} / {v,} / u = v',
  ])('%s', (text) => {
    expect(decide(claim(text)).verdict).toBe('holds');
  });

  test('a process hides its state, which starts with any value', () => {
    const text =
      'begin state {u,} • c!u → u := ¬u end == begin • c.true → Skip ⊓ c.false → Skip end';
    expect(decide(judgement(text)).verdict).toBe('holds');
  });

  test('a claim about Chaos is marked as vacuous', () => {
    expect(decide(claim('{false} ⊑ Stop'))).toEqual({ verdict: 'holds', vacuous: true });
    expect(decide(claim('{u} ⊑ Skip'))).toEqual({ verdict: 'holds', vacuous: false });
  });
});

describe('false claims', () => {
  test.each([
    ['a → Stop ⊑ a → b → Stop', { trace: ['a'], breach: { kind: 'event', event: 'b' } }],
    ['a → Skip □ b → Skip ⊑ a → Skip', { breach: { kind: 'refusal', accepts: ['a'] } }],
    ['Skip ⊑ Stop', { breach: { kind: 'refusal', accepts: [] } }],
    ['Stop ⊑ Skip', { breach: { kind: 'final' } }],
    ['a → Skip ⊑ a → Chaos', { trace: ['a'], breach: { kind: 'divergence' } }],
    ['Stop ⊑ Ping \\ ⦃a, b⦄', { trace: [], breach: { kind: 'divergence' } }],
    ['Skip ⊑ u := true', { initial: { u: false }, breach: { kind: 'final', state: { u: true } } }],
    ['Skip == {n ≠ 2u2}', { side: 'right', initial: { n: 2n } }],
    ['Skip ⊓ Stop == Skip', { side: 'left', breach: { kind: 'refusal' } }],
    ['(Skip □ a → Skip); b → Skip == b → Skip □ a → b → Skip', { side: 'left' }],
    ['c?x → d!x → Skip ⊑ c?x → d.true → Skip', { trace: ['c.false'] }],
    ['u := true ≼ Skip under {u,} / {v,} / u = v', { breach: { kind: 'final' } }],
    ['Skip ≼ w := true under {u,} / {v,} / u = v', { breach: { kind: 'final' } }],
    ['w := ¬w ≼ w := ¬w under {u,} / {} / u = w', { breach: { kind: 'final' } }],
  ])('%s', (text, witness) => {
    expect(decide(claim(text))).toMatchObject({ verdict: 'fails', witness });
  });
});

test.each(['μ X • a → X; b → Skip == μ X • a → X', 'var x : ℤ • a → Skip == a → Skip'])(
  'it says that it cannot decide %s',
  (text) => {
    expect(decide(claim(text)).verdict).toBe('undecided');
  },
);

test('expressions are equal when they are in every state', () => {
  expect(decide(judgement('n + n == n * 2u2')).verdict).toBe('holds');
  expect(decide(judgement('n + 1u2 > n == true'))).toMatchObject({
    witness: { initial: { n: 3n }, breach: { kind: 'value' } },
  });
});
