/** Each set of a frame is a claim about behaviour. The semantics checks it on random actions. */
import { describe, expect, test } from 'vitest';
import { decide } from '../semantics/decide';
import { CHANNELS, Random, VARIABLES } from '../semantics/testing/random';
import { term, withDefinitions } from '../semantics/testing/world';
import { CHAOS, assign, assume, eq, hide, sequence, set, variable } from './build';
import { EVERYTHING, bitOf, frameOf, namesIn } from './frame';
import { printTerm } from './print';
import { make } from './term';

const has = (mask, name) => (mask & bitOf(name)) !== 0n;

/** Each gives the two sides of an equation, or nothing if the frame makes no such claim. */
const CLAIMS = {
  'a variable that is not written keeps its value'(action, { writes, free }, random) {
    const name = random.pick(VARIABLES.filter((x) => has(free, x) && !has(writes, x)));
    if (!name) return undefined;
    const before = sequence([assign(variable('old', name.type), name), action]);
    return [before, sequence([before, assume(eq(variable('old', name.type), name))])];
  },
  'a variable that is not free can be set before or after'(action, { free }, random) {
    const name = random.pick(VARIABLES.filter((x) => !has(free, x)));
    const setting = name && assign(name, random.literal(name.type));
    return setting && [sequence([setting, action]), sequence([action, setting])];
  },
  'the first value of a variable that is not live does not matter'(action, frame, random) {
    const name = random.pick(VARIABLES.filter((x) => has(frame.free, x) && !has(frame.live, x)));
    const setting = name && assign(name, random.literal(name.type));
    return setting && [sequence([setting, action, setting]), sequence([action, setting])];
  },
  'a variable that is killed and not live need not be set'(action, { kills, live }, random) {
    const name = random.pick(VARIABLES.filter((x) => has(kills, x) && !has(live, x)));
    return name && [sequence([assign(name, random.literal(name.type)), action]), action];
  },
  'a channel that is not used can be hidden'(action, { channels }) {
    const unused = set(CHANNELS.filter((channel) => !has(channels, channel)));
    return channels === 0n ? undefined : [hide(action, unused), action];
  },
  'an action with no channels ends or diverges, in silence'(action, { channels }) {
    return channels === 0n ? [sequence([action, CHAOS]), CHAOS] : undefined;
  },
};

test.each(Object.entries(CLAIMS))('%s', (name, claim) => {
  const random = new Random(name);
  let telling = 0;
  for (let tries = 0; telling < 150 && tries < 20_000; tries++) {
    const action = random.action(random.profile(), random.pick([2, 3]));
    const sides = claim(action, frameOf(action), random);
    if (!sides) continue;
    const { verdict } = decide(make('equals', sides), 60_000);
    if (verdict === 'fails') expect.fail(printTerm(make('equals', sides)));
    if (verdict === 'holds') telling++;
  }
  expect(telling).toBe(150);
});

describe('a frame is no larger than it need be', () => {
  const DEFINITIONS = `
    Even ≙ if n = 0u2 → u := true else n := n - 1u2; Odd fi
    Odd ≙ if n = 0u2 → u := false else n := n - 1u2; Even fi
    Copy ≙ v : 𝔹 • v := ¬v; w := v`;
  const names = (mask) =>
    namesIn(mask)
      .map(({ name }) => name)
      .sort()
      .join(' ');

  test.each([
    ['u := v; w := u', { free: 'u v w', writes: 'u w', live: 'v', kills: 'u w' }],
    ['if u → v := true else Skip fi', { free: 'u v', writes: 'v', live: 'u', kills: '' }],
    ['var u : 𝔹 • u := v', { free: 'v', writes: '', live: 'v', kills: '' }],
    ['c?u → v := u', { free: 'v', writes: 'v', live: '', kills: 'v' }],
    ['Copy(u)', { free: 'u w', writes: 'w', live: 'u', kills: 'w' }],
    ['Even', { free: 'n u', writes: 'n u', live: 'n', kills: 'u' }],
  ])('%s', (text, expected) => {
    const frame = frameOf(withDefinitions(DEFINITIONS, text));
    const found = Object.keys(expected).map((key) => [key, names(frame[key])]);
    expect(Object.fromEntries(found)).toEqual(expected);
  });
});

test('a loose recursion variable may do anything, and a bound one nothing new', () => {
  expect(frameOf(term('a → X'))).toMatchObject({
    writes: EVERYTHING,
    channels: EVERYTHING,
    kills: 0n,
  });
  expect(frameOf(term('μ X • a → X'))).toMatchObject({ writes: 0n, channels: bitOf(term('a')) });
});
