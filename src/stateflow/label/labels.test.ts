import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError, Unsupported } from '../../circus/diagnostics';
import { ChartBuilder } from '../testing/chart-builder';
import { outputsOf, refusalsOf } from '../testing/run-chart';
import { MATLAB, parseStateLabel, parseTransitionLabel, stateName } from './labels';

const C = { language: 'C', bitOperations: false } as const;
const place = { file: 'test' };

describe('a state label', () => {
  const run = (label: string, version?: number) => {
    const spec = { outputs: { y: 'int32' }, locals: { en: 'int32', on: 'int32' }, version };
    return outputsOf(new ChartBuilder('M', spec).state('A', { label }).chart(), [{}, {}]).flat();
  };

  test.each([
    ['A\nentry : y = 1\nduring:y += 10', [1, 11]],
    ['A\nen, du: y++; du: y *= 3', [1, 6]],
    ['A\ny++', [1, 2]],
    ['A/\ny++', [1, 2]],
    ['A/ y++', [1, 1]],
    ['// first\non\nen: on = 2, en = 3, y = on * ... more\n en', [6, 6]],
    ['A\r\nen: y = 1 +\r\n2; /* du: y = 9; */ % du: y = 8', [3, 3]],
  ])('%j gives %j', (label, outputs) => {
    expect(run(label)).toEqual(outputs);
  });

  test('before R2016b, statements with no keyword run on entry only', () => {
    expect(run('A\ny++', 7.6)).toEqual([1, 1]);
  });

  test('names its state or function', () => {
    expect(stateName('% note\n Idle/en: x = 1', false)).toBe('Idle');
    expect(stateName('[p, q] = split(x)', true)).toBe('split');
  });
});

describe('a transition label', () => {
  test.each([
    ['E || F [x > 0 &&\n y]\n{a = 1; b = 2}\n/ c = 3', [2, true, 2, 1]],
    ['(E | F)/{a = 1\nb = 2}', [2, false, 0, 2]],
    ['/* only a comment */', [0, false, 0, 0]],
    ['?', [0, false, 0, 0]],
  ])('%j has its parts', (text, parts) => {
    const label = parseTransitionLabel(text, C, place);
    const actions = [label.conditionAction.length, label.transitionAction.length];
    expect([label.triggers.length, !!label.condition, ...actions]).toEqual(parts);
  });

  test.each(['[x > ]', '[x', '{x = 1', '{x = 1 y = 2}', '[x] y'])('%j is an error', (text) => {
    expect(() => parseTransitionLabel(text, C, place)).toThrow(InputError);
  });

  test.each(['[x[0].y]', '{x = &y}', '{x := 1}', `[${'('.repeat(5000)}x]`])(
    '%#: is unsupported',
    (text) => {
      expect(() => parseTransitionLabel(text, C, place)).toThrow(Unsupported);
    },
  );
});

test('no label, however odd, crashes the translation', () => {
  const pieces = `y u k E A 1 2.5 "s" ( ) [ ] { } + - * / %% ^ ~ ! & || < == = += ++ , ; : . \n
    if else end en du on send in min abs uint8 true`.split(' ');
  const text = fc
    .array(fc.constantFrom(...pieces), { maxLength: 7 })
    .map((parts) => parts.join(' '));
  const dialect = fc.constantFrom(C, MATLAB);
  const property = fc.property(text, dialect, (code, rules) => {
    const data = {
      inputs: { u: 'boolean' },
      outputs: { y: 'int8' },
      constants: { k: 'single = 2' },
    };
    const chart = new ChartBuilder('M', { ...data, events: ['E'], language: rules.language });
    for (const attempt of [
      () => parseStateLabel(code, rules, place),
      () => parseTransitionLabel(code, rules, place),
      () => refusalsOf(chart.state('A', { en: `y = ${code}` })),
    ]) {
      try {
        attempt();
      } catch (error) {
        if (!(error instanceof InputError || error instanceof Unsupported)) return false;
      }
    }
    return true;
  });
  expect(fc.check(property, { seed: 1, numRuns: 250 }).counterexample).toBeNull();
});
