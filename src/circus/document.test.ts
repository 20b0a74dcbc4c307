import { expect, test } from 'vitest';
import simulator from '../stateflow/simulator.circus?raw';
import * as b from './build';
import { define, definitionsOf } from './definition';
import { printDocument } from './document';
import { parseDocument } from './parser';
import type { Term } from './term';
import { RandomTerms } from './testing/printable-terms';
import { typeset } from './testing/typeset';
import { INTEGER } from './types';

const named = (name: string, process: Term) => b.call(define(name, [], process));
const readBack = (text: string, name: string) =>
  b.call(parseDocument(text, 'printed').definition(name)!);

function expectStable(process: Term) {
  const text = printDocument([process]);
  const { name } = process.definition!;
  expect(printDocument([readBack(text, name)])).toBe(text);
  expect(printDocument([readBack(printDocument([process], { ascii: true }), name)])).toBe(text);
  return text;
}

test('the Simulator prints with all its actions, and reads back', () => {
  const process = readBack(simulator, 'Simulator');
  const text = expectStable(process);
  for (const { name } of definitionsOf(process)) expect(text).toContain(` ${name} ≙`);
  expect(text).toContain('channel state : SID × STATE');
});

test('random processes read back', () => {
  const random = new RandomTerms(7);
  for (let i = 0; i < 60; i++) expectStable(named('Sample', random.process(i % 3, true)));
});

test('names that clash, or that are keywords, are changed', () => {
  const end = b.variable('end', INTEGER);
  const limits = [1, 2].map((value) => b.constant('LIMIT', b.numeral(INTEGER, value)));
  const calls = limits.map((limit) => named('Set it', b.assign(end, limit)));
  const text = expectStable(named('Clash', b.process(b.set([end]), b.sequence(calls))));
  expect(text).toContain('Set_it ≙ end_ := LIMIT\n');
  expect(text).toContain('Set_it_2 ≙ end_ := LIMIT_2\n');
});

test('KaTeX accepts each paragraph of the LaTeX', () => {
  const processes = [readBack(simulator, 'Simulator'), new RandomTerms(3).process(1, true)];
  const latex = printDocument(processes, { latex: true });
  const bodies = [...latex.matchAll(/\\begin\{(zed|circus)\}(.*?)\\end\{\1\}/gs)];
  const shown = bodies.map(([, , body]) => typeset(`\\begin{array}{l}${body}\\end{array}`));
  expect(shown.filter((text) => text.startsWith('process'))).toHaveLength(2);
});
