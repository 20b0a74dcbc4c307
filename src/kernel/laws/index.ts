import type { Law } from '../law';
import * as assumptions from './assumptions';
import * as commands from './commands';
import * as communication from './communication';
import * as parallelism from './parallelism';
import * as processes from './processes';
import * as recursion from './recursion';
import * as simulation from './simulation';

/** Every law, by a name for code to use. */
export const laws = Object.freeze({
  ...processes,
  ...simulation,
  ...recursion,
  ...parallelism,
  ...communication,
  ...commands,
  ...assumptions,
});

/** The only laws that the kernel accepts. */
export const LAWS: readonly Law[] = Object.freeze(
  Object.values(laws).sort((left, right) => (left.name < right.name ? -1 : 1)),
);
