/** One small change to a C program. Nothing here knows whether it changes the behaviour: gcc says. */
import type { Random } from '../../../semantics/testing/random';
import type { Lines } from './c-lines';
import { MODEL } from './chart';

/** Gives every program that differs from `lines` by one change of this kind. */
type Mutation = (lines: Lines) => Lines[];

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const OPERATORS = [COMPARISONS, ['+', '-', '*', '/'], ['&&', '||']];
const TYPES = ['int8_T', 'uint8_T', 'int16_T', 'uint16_T', 'int32_T', 'uint32_T', 'real32_T'];
const MIRRORED: Record<string, string> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };
const OPPOSITE: Record<string, string> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  '==': '!=',
  '!=': '==',
};

const OPERAND = String.raw`-?[\w.]+`;
const STORE = /^([\w.]+) = (.*);$/;

function isStatement(line = ''): boolean {
  return STORE.test(line) || /^[\w.]+(\+\+|\(\));$/.test(line);
}

/** Replaces one match of `pattern` by one of the texts that `variants` gives for it. */
function replacing(
  pattern: RegExp | string,
  variants: (match: string[], lines: Lines) => string[],
  isEligible = (line: string) => !line.startsWith('#'),
): Mutation {
  return (lines) =>
    lines.flatMap((line, at) =>
      [...(isEligible(line) ? line : '').matchAll(new RegExp(pattern, 'g'))].flatMap((match) => {
        const [before, after] = [
          line.slice(0, match.index),
          line.slice(match.index + match[0].length),
        ];
        return variants(match, lines)
          .filter((text) => text !== match[0])
          .map((text) => lines.with(at, before + text + after));
      }),
    );
}

/** Puts another name that fits `pattern` in the place of one. */
function confusing(pattern: string): Mutation {
  return replacing(
    pattern,
    (_, lines) => [...new Set(lines.join().match(new RegExp(pattern, 'g')))],
    (line) => !/^(#|case )/.test(line),
  );
}

function atLines(change: (line: string, at: number, lines: Lines) => Lines | false): Mutation {
  return (lines) => lines.map((line, at) => change(line, at, lines)).filter((mutant) => !!mutant);
}

function nearby([text, digits, unsigned]: string[]): string[] {
  const value = Number(digits);
  if (text!.includes('.')) {
    return [(value + 1).toFixed(1), `${digits}000001`, `${digits}F`, `(-${digits})`];
  }
  const values = [value + 1, value - 1, value * 2, value + 256];
  return values.filter((other) => other >= 0).map((other) => `${other}${unsigned}`);
}

function swappedPorts(lines: Lines): Lines[] {
  return ['U.u', 'Y.y'].flatMap((stem) => {
    const [first, second] = [`${MODEL}_${stem}1`, `${MODEL}_${stem}2`];
    if (!lines.some((line) => line.endsWith(` ${second.slice(-2)};`))) return [];
    const swap = (name: string) => (name === first ? second : name === second ? first : name);
    return [lines.map((line) => line.replace(/[\w.]+/g, swap))];
  });
}

/** The index of the line that closes the block which line `at` opens. */
function endOfBlock(lines: Lines, at: number): number {
  let [end, depth] = [at, 1];
  while (depth > 0) {
    const line = lines[++end]!;
    if (line.startsWith('}')) depth--;
    if (depth > 0 && line.endsWith('{')) depth++;
  }
  return end;
}

const swappedBranches = atLines((line, at, lines) => {
  if (!line.startsWith('if (')) return false;
  const middle = endOfBlock(lines, at);
  if (lines[middle] !== '} else {') return false;
  const end = endOfBlock(lines, middle);
  const [yes, no] = [lines.slice(at + 1, middle), lines.slice(middle + 1, end)];
  return lines.toSpliced(at, end - at, `if (!${line.slice(3, -2)}) {`, ...no, '} else {', ...yes);
});

const MUTATIONS: Record<string, readonly [weight: number, Mutation]> = {
  operator: [
    4,
    replacing(/(?<= )([<>=!]=|[-+*/<>]|&&|\|\|)(?= )/, ([operator]) =>
      OPERATORS.find((group) => group.includes(operator!))!,
    ),
  ],
  constant: [4, replacing(/(?<![\w.:])(\d+(?:\.\d+)?)(U?)/, nearby)],
  'negated test': [1, replacing(/^if (.*) \{$/, ([, test]) => [`if (!${test}) {`])],
  'dropped statement': [
    4,
    atLines((line, at, lines) => isStatement(line) && lines.toSpliced(at, 1)),
  ],
  'repeated statement': [
    1,
    atLines((line, at, lines) => isStatement(line) && lines.toSpliced(at, 0, line)),
  ],
  'swapped statements': [
    2,
    atLines(
      (line, at, lines) =>
        isStatement(line) &&
        isStatement(lines[at + 1]) &&
        lines.toSpliced(at, 2, lines[at + 1]!, line),
    ),
  ],
  'missing break': [
    2,
    atLines(
      (line, at, lines) => line === 'break;' && lines[at + 1] !== '}' && lines.toSpliced(at, 1),
    ),
  ],
  'wrong state constant': [2, confusing(String.raw`${MODEL}_IN_\w+`)],
  'wrong state variable': [1, confusing(String.raw`${MODEL}_DW\.(?:is|was|temporalCounter)_\w+`)],
  'wrong port': [1, confusing(String.raw`${MODEL}_U\.\w+`)],
  'swapped ports': [1, swappedPorts],
  'changed type': [
    2,
    // A port of another type is refused before any proof starts, and `switch` needs an integer.
    replacing(/\b(?:u?int\d+|real|boolean)_T\b(?! [uy]\d)( is_| was_)?/, ([, field]) =>
      field ? TYPES.slice(0, -1).map((type) => type + field) : TYPES,
    ),
  ],
  'narrowed bit field': [1, replacing(/:2;/, () => [':1;'])],
  // A fault on one input value, which only the prover's refusal can catch if the search misses it.
  'rare fault': [
    1,
    replacing(String.raw`^(${MODEL}_Y\.\w+) = .*;$`, ([store, output]) =>
      [77, 254].map((value) => `${store} if (${MODEL}_U.u1 == ${value}) ${output} = !${output};`),
    ),
  ],
  'swapped branches': [1, swappedBranches],
  'mirrored operands': [
    1,
    replacing(
      String.raw`(?<=\(|= )(${OPERAND}) ([<>=!]=|[+*<>]) (${OPERAND})(?=[);])`,
      ([, left, operator, right]) => [`${right} ${MIRRORED[operator!] ?? operator} ${left}`],
    ),
  ],
  // The same on integers, and not on a NaN.
  'complemented comparison': [
    1.5,
    replacing(
      String.raw`\((${OPERAND}) ([<>=!]=|[<>]) (${OPERAND})\)`,
      ([, left, operator, right]) => [`(!(${left} ${OPPOSITE[operator!]} ${right}))`],
    ),
  ],
  // The same on integers, and not on -0 or a large double.
  'neutral arithmetic': [
    1,
    replacing(STORE, ([, target, value]) =>
      ['+ 0', '* 1', '+ 1 - 1'].map((neutral) => `${target} = (${value}) ${neutral};`),
    ),
  ],
};

export interface Mutant {
  readonly kind: string;
  readonly lines: Lines;
}

/** All differ from each other and from the original. */
export function mutantsOf(lines: Lines, count: number, random: Random): Mutant[] {
  const seen = new Set([lines.join('\n')]);
  const kinds = Object.entries(MUTATIONS).map(([kind, [weight, mutation]]) => {
    let all: Lines[] | undefined;
    return [weight, () => ({ kind, lines: random.pick((all ??= mutation(lines))) })];
  });
  const mutants: Mutant[] = [];
  while (mutants.length < count) {
    const mutant = random.weighted(kinds);
    if (!mutant.lines || seen.has(mutant.lines.join('\n'))) continue;
    seen.add(mutant.lines.join('\n'));
    mutants.push(mutant);
  }
  return mutants;
}
