import { expect, test } from 'vitest';
import { InputError } from './diagnostics';
import { parseDocument } from './parser';

const process = (body) => `channel c : 𝔹\nprocess P ≙ begin\n${body}\nend`;

test.each([
  [process('• Skip $'), '3:8: "$" is not Circus'],
  [process('• Missing'), '3:3: Missing is not declared'],
  [process('• (Skip'), '4:1: expected ")", found "end"'],
  [process('• if true → Skip'), '4:1: expected "fi", found "end"'],
  [process('• c?x?y → Skip'), 'the channel has no field left for y'],
  [process('• c!true Skip'), '3:10: expected "→", found "Skip"'],
  [process('• var x : Colour • Skip'), '3:11: expected a type, found "Colour"'],
  [process('• Fault(1)'), '3:9: expected a reason in quotes'],
  [process('• c!300u8 → Skip'), '3:5: "literal" cannot be formed'],
  [process('A ≙ Skip\nA ≙ Stop\n• A'), 'A is defined twice'],
  [process('A ≙ x : 𝔹 • Skip\n• A(1)'), '4:3: "A" cannot be formed from ℤ'],
  [process('state 1\n• Skip'), 'the state must be a schema'],
  ['process P ≙ begin • Skip', '1:25: expected "end", found the end'],
  ['channel : 𝔹', '1:9: expected a name, found ":"'],
])('%j is an error with its place', (source, message) => {
  const parse = () => parseDocument(source, 'broken.circus');
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(/^broken\.circus:\d+:\d+: /);
  expect(parse).toThrow(message);
});
