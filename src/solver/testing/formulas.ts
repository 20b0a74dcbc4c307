import { variable } from '../../circus/build';
import { parseDocument, parseTerm } from '../../circus/parser';
import { BOOL, DOUBLE, INTEGER, SINGLE, machine, seqOf, type Type } from '../../circus/types';

const TYPES = parseDocument('Colour ::= red | green  Point == [px : int8; py : double]', 'test');
export const COLOUR = TYPES.type('Colour')!;
export const POINT = TYPES.type('Point')!;

const VARIABLES: [string, Type][] = [
  ['p q', BOOL],
  ['t t2', INTEGER],
  ['c c2', machine(false, 8)],
  ['h h2', machine(false, 16)],
  ['u v', machine(false, 32)],
  ['i j', machine(true, 32)],
  ['x y z', DOUBLE],
  ['f g', SINGLE],
  ['s s2', seqOf(machine(true, 32))],
  ['xs', seqOf(DOUBLE)],
  ['k k2', COLOUR],
  ['r r2', POINT],
  ['rs', seqOf(POINT)],
];

const SCOPE = TYPES.with(
  VARIABLES.flatMap(([names, type]) => names.split(' ').map((name) => variable(name, type))),
);

export function formula(text: string) {
  return parseTerm(text, SCOPE);
}
