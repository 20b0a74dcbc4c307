/** Bindings for a law, written as Circus text. */
import { primed } from '../../circus/term';
import { FLAGS, WORLD, term } from '../../semantics/testing/world';
import { roleOf } from '../law';
import { Theorem } from '../theorem';

const SCOPE = WORLD.with(FLAGS.map(primed));

const DEFAULTS = {
  action: 'Skip',
  predicate: 'true',
  expression: 'true',
  variable: 'u',
  event: 'a',
  names: '{}',
  channels: '⦃⦄',
};

/** A value is text or a term. A recursion variable that is left out has the name of its pattern. */
export function bindingsFor(law, given) {
  return Object.fromEntries(
    law.variables.map((variable) => {
      const value = given[variable.name] ?? DEFAULTS[roleOf(variable)] ?? variable.name;
      return [variable.name, typeof value === 'string' ? term(value, SCOPE) : value];
    }),
  );
}

export function apply(law, given = {}, premises = [], options = {}) {
  return Theorem.applyLaw(law, bindingsFor(law, given), premises, options);
}
