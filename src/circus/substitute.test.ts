import { expect, test } from 'vitest';
import { decide } from '../semantics/decide';
import { plug } from '../semantics/syntax';
import { Random, VARIABLES } from '../semantics/testing/random';
import { LOOSE, term } from '../semantics/testing/world';
import { call } from './build';
import { define } from './definition';
import { IllFormed } from './diagnostics';
import { printTerm } from './print';
import { substitute, substituteAction } from './substitute';
import { make } from './term';

function replace(text, replacements) {
  const pairs = Object.entries(replacements).map((pair) => pair.map((side) => term(side)));
  return substitute(term(text), new Map(pairs));
}

test('a substitution that is not refused means passing the values as parameters', () => {
  const random = new Random('substitute');
  const counts = { changed: 0, refused: 0 };
  for (let i = 0; i < 1800; i++) {
    const action = random.action(random.profile(), random.pick([0, 2, 2, 3]));
    const targets = random.variables();
    const sources = targets.map(({ type }) =>
      random.expression(type, VARIABLES, random.pick([0, 1])),
    );
    let result;
    try {
      result = substitute(action, new Map(targets.map((name, k) => [name, sources[k]])));
    } catch (error) {
      if (!(error instanceof IllFormed)) throw error;
      counts.refused++;
      continue;
    }
    if (result === action && !sources.some((source, k) => source === targets[k])) continue;
    const claim = make('equals', [call(define('N', targets, action), ...sources), result]);
    if (decide(claim, 60_000).verdict === 'fails') expect.fail(printTerm(claim));
    counts.changed++;
  }
  expect(Math.min(counts.changed, counts.refused)).toBeGreaterThan(200);
});

test('variables are replaced all at once', () => {
  expect(replace('u ∧ ¬v', { u: 'v', v: 'u' })).toBe(term('v ∧ ¬u'));
});

test('a lone assignment may write what is put into it', () => {
  expect(replace('v := ¬u', { u: 'v' })).toBe(term('v := ¬v'));
});

test('a variable that is only bound is left alone, at its binder too', () => {
  expect(replace('c?u → d!u → c!v → Skip', { u: 'w', v: 'z' })).toBe(
    term('c?u → d!u → c!z → Skip'),
  );
});

test.each([
  ['u := true', { u: 'u' }, 'u may be changed'],
  ['v := true; c!u → Skip', { u: 'v' }, 'v may be changed'],
  ['c?v → d!u → Skip', { u: 'v' }, 'v would be captured'],
  ['c!u → X', { u: 'true' }, 'may be changed'],
  ['c!u → Skip', { u: 'n' }, 'only by a value of its type'],
])('in %s, replacing %j is refused', (text, replacements, reason) => {
  expect(() => replace(text, replacements)).toThrow(reason);
});

test('a recursion variable is replaced as the semantics replaces it', () => {
  const random = new Random('unfold');
  let changed = 0;
  for (let i = 0; i < 500; i++) {
    const body = random.action(random.profile({ loose: LOOSE }), 3);
    const action = random.action();
    const result = substituteAction(body, LOOSE[0], action);
    expect(result).toBe(plug(body, LOOSE[0], action));
    if (result !== body) changed++;
  }
  expect(changed).toBeGreaterThan(100);
});

test('an action is not put where its recursion variable would be captured', () => {
  expect(() => substituteAction(term('μ Y • X □ a → Y'), term('X'), term('Y'))).toThrow('captured');
});
