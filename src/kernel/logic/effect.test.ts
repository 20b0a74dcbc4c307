/** The same-effect proviso against the semantics. */
import { expect, test } from 'vitest';
import { TRUE, assume, sequence } from '../../circus/build';
import { printTerm } from '../../circus/print';
import { make } from '../../circus/term';
import { decide } from '../../semantics/decide';
import { Random } from '../../semantics/testing/random';
import { term, withDefinitions } from '../../semantics/testing/world';
import { fragment } from '../testing/samplers';
import { sameEffect } from './effect';

const holds = (op, left, right) => decide(make(op, [left, right])).verdict === 'holds';

test('the predicate says that both fragments end, and in one and the same state', () => {
  const random = new Random('effect');
  const counts = { same: 0, different: 0 };
  for (let i = 0; i < 800; i++) {
    const variables = random.variables();
    const given = random.predicate(variables);
    const pair = [fragment(random, variables), fragment(random, variables)];
    const predicate = sameEffect(given, ...pair);
    // Only a loop whose length depends on the state has none.
    if (!predicate) expect(printTerm(sequence(pair))).toMatch(/μ|With/);
    if (!predicate) continue;
    const decision = decide(make('equals', [predicate, TRUE]));
    if (decision.verdict === 'undecided') continue;

    const [left, right] = pair.map((action) => sequence([assume(given), action]));
    const mustEnd = sequence([assume(given), term('[Δ {u, v, w, n} | true]')]);
    if (decision.verdict === 'holds') {
      const isSame = holds('equals', left, right) && holds('refines', mustEnd, left);
      expect(isSame, printTerm(make('equals', [left, right]))).toBe(true);
      counts.same++;
    } else if (!/var|With/.test(printTerm(sequence(pair)))) {
      // Without blocks they are deterministic, and the predicate misses nothing.
      expect(holds('equals', left, right) && holds('refines', mustEnd, left)).toBe(false);
      counts.different++;
    }
  }
  expect(Math.min(counts.same, counts.different)).toBeGreaterThan(100);
});

test.each([
  term('a → Skip'),
  term('Stop'),
  term('u & Skip'),
  term('u := true ⊓ u := false'),
  term('if u → Skip ▯ v → Skip fi'),
  term('μ X • X'),
  term('X'),
  withDefinitions('N ≙ if u → N else Skip fi', 'N'),
])('there is no predicate for an action that is not a plain fragment: %#', (action) => {
  expect(sameEffect(TRUE, action, action)).toBeUndefined();
});

test('a recursive action on the right must be shown to stop within the depth that is followed', () => {
  const countDown = withDefinitions('N ≙ if n = 0u2 → Skip else n := n - 1u2; N fi', 'N');
  const forEver = withDefinitions('N ≙ if u → N else n := 0u2 fi', 'N');
  const isMet = (action) => holds('equals', sameEffect(TRUE, term('n := 0u2'), action), TRUE);
  expect([isMet(countDown), isMet(forEver)]).toEqual([true, false]);
});
