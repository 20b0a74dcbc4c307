/** The value of the expression after `#if`, computed in the target's widest integer types. */
import { numeral } from '../circus/build';
import { InputError, type Place } from '../circus/diagnostics';
import { evaluate } from '../circus/evaluate';
import type { Term } from '../circus/term';
import { machine } from '../circus/types';
import { Arithmetic, isTrue, truth } from './arithmetic';
import { literalOf } from './literals';
import type { Target } from './target';
import type { Token } from './tokens';

const MAX_NESTING = 200;
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((ops, level) => ops.split(' ').map((op) => [op, level])));

/** `tokens` are macro-expanded, with `defined` replaced. Any name left counts as 0. */
export function conditionHolds(tokens: readonly Token[], place: Place, target: Target): boolean {
  const widest = { ...target, int: target.longLong, long: target.longLong };
  const pending = tokens.toReversed();
  let skipping = 0;
  let nesting = 0;

  const fail = (reason: string): never => {
    throw new InputError(place, `The condition of this directive ${reason}.`);
  };
  const arithmetic = new Arithmetic(widest, () => {
    if (skipping === 0) fail('divides by zero or shifts too far');
  });
  const accept = (text: string): boolean => pending.at(-1)?.text === text && !!pending.pop();

  function skippedIf(isSkipped: boolean, read: () => Term): Term {
    if (++nesting > MAX_NESTING) fail(`is nested more than ${MAX_NESTING} deep`);
    skipping += Number(isSkipped);
    const value = read();
    skipping -= Number(isSkipped);
    nesting--;
    return value;
  }

  function operand(): Term {
    const token = pending.pop() ?? fail('ends too early');
    if (token.kind === 'name') return numeral(machine(true, widest.int), 0);
    if (token.kind === 'number' || token.kind === 'character') {
      const value = literalOf(token, widest);
      return value.type.kind === 'float' ? fail('uses a floating constant') : value;
    }
    if (['+', '-', '~', '!'].includes(token.text)) {
      return arithmetic.unary(token.text, skippedIf(false, operand));
    }
    if (token.text !== '(') fail(`cannot have "${token.text}" here`);
    const inner = skippedIf(false, conditional);
    return accept(')') ? inner : fail('lacks a ")"');
  }

  function binary(minimum: number): Term {
    let left = operand();
    for (;;) {
      const op = pending.at(-1)?.text ?? '';
      const level = PRECEDENCE.get(op) ?? -1;
      if (level < minimum) return left;
      pending.pop();
      const isLogical = op === '&&' || op === '||';
      const isDecided = isLogical && isTrue(truth(left)) === (op === '||');
      const right = skippedIf(isDecided, () => binary(level + 1));
      left = isLogical ? truth(isDecided ? left : right) : arithmetic.binary(op, left, right);
    }
  }

  function conditional(): Term {
    const test = binary(0);
    if (!accept('?')) return test;
    const holds = isTrue(truth(test));
    const yes = skippedIf(!holds, conditional);
    if (!accept(':')) fail('lacks a ":"');
    const no = skippedIf(holds, conditional);
    return arithmetic.convert(holds ? yes : no, arithmetic.commonType(yes, no));
  }

  const value = conditional();
  if (pending.length > 0) fail(`cannot have "${pending.at(-1)?.text}" here`);
  return evaluate(truth(value)) === true;
}
