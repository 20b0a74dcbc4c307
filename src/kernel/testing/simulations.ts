/** Retrieve relations, and pairs of actions that are likely to be in simulation under them. */
import * as build from '../../circus/build';
import { make, members } from '../../circus/term';
import { term } from '../../semantics/testing/world';

const [U, W] = [term('u'), term('w')];

/** The abstract state is `u`, and `w` is shared. `decode` and `encode` convert between the states. */
const CODINGS = new Map(
  [
    ['{v,}', 'u = v', 'u := v', 'v := u'],
    ['{v,}', 'u = (¬v)', 'u := ¬v', 'v := ¬u'],
    ['{v,}', 'u = (v = w)', 'u := v = w', 'v := u = w'],
    ['{n}', 'u = (n < 2u2)', 'u := n < 2u2', 'n := if u then 1u2 else 3u2'],
    ['{v,}', 'u ⇒ v', 'u := false', 'v := true'],
    ['{v,}', 'u = v ∧ w', 'u := v', 'v := u'],
    ['{}', 'u = w', 'u := w', 'Skip'],
    ['{v,}', 'true', 'u := v', 'Skip'],
  ].map(([concrete, predicate, decode, encode]) => [
    make('retrieve', [build.set([U]), term(concrete), term(predicate)]),
    { decode: term(decode), encode: term(encode) },
  ]),
);

export const RELATIONS = [...CODINGS.keys()];

export function variablesOn(side, relation) {
  return [...members(relation.args[side]), W];
}

export function assignmentsOn(side, relation, random) {
  const names = variablesOn(side, relation);
  const one = () => random.assignment({ reads: names, writes: names });
  return build.sequence(random.subset([1, 2], 0.6).map(one));
}

export function relatedPair(random, relation, loose) {
  const over = (names) => random.profile({ reads: names, writes: random.subset(names, 0.7) });
  const coding = CODINGS.get(relation);
  const encoded = (action) =>
    build.block(U, build.sequence([coding.decode, action, coding.encode]));
  const abstract = () => random.action(over([U, W]), 1);
  const shared = (profile) => random.action(profile, 1);
  const both = (first, second) => (action) => [first(action), second(action)];
  const same = (action) => action;
  const looser = (action) => make('internalChoice', [action, abstract()]);
  const pair = random.weighted([
    [coding ? 4 : 0, () => both(same, encoded)(abstract())],
    [coding ? 2 : 0, () => both(looser, encoded)(abstract())],
    [1, () => both(same, same)(shared(over(random.subset([W]))))],
    [1, () => [0, 1].map((side) => assignmentsOn(side, relation, random))],
  ]);
  if (loose.length === 0) return pair;
  const [again, event] = [random.pick(loose), random.event(term(random.pick(['a', 'c'])), [W])];
  const mayEnd = random.chance(0.6);
  return pair.map((action) => {
    const round = build.prefix(event, build.sequence([action, again]));
    return mayEnd ? build.choice([round, term('b → Skip')]) : round;
  });
}
