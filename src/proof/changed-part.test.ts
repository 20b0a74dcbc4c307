import { expect, test } from 'vitest';
import { printTerm } from '../circus/print';
import { term } from '../semantics/testing/world';
import { changedParts } from './changed-part';

test.each([
  ['u := true; v := «u»', 'u := true; v := «w»'],
  ['if u → «v := true» ▯ ¬u → Stop fi', 'if u → «w := true; u := w» ▯ ¬u → Stop fi'],
  ['«u := true; v := u»; Stop', '«v := u»; Stop'],
  ['Stop; «v := u»', 'Stop; «v := u; w := u»'],
])('marks %s against %s', (...texts) => {
  const [old, made] = texts.map((text) => term(text.replace(/[«»]/g, '')));
  const [oldMark, newMark] = changedParts(old, made);
  expect([printTerm(old, { mark: oldMark }), printTerm(made, { mark: newMark })]).toEqual(texts);
});
