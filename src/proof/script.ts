/** The text of a proof script. `docs/scripts.md` defines the format. */
import { InputError } from '../circus/diagnostics';
import type { Step } from '../strategy/derivation';
import { PHASES, phaseOf } from '../strategy/strategy';
import { ruleName } from './step-view';

const VERSION = 1;

export type Command = { readonly line: number; readonly record: string[] } & (
  | { readonly kind: 'run'; readonly phase: number }
  | { readonly kind: 'accept'; readonly count: number }
  | { readonly kind: 'redirect'; readonly step: string }
);

/** The law, its direction and its place. */
export function describeStep({ rule, backwards, position }: Step): string {
  const place = position ? ` at ${['goal', ...position.path].join('.')}+${position.offset}` : '';
  return `${JSON.stringify(ruleName(rule))}${backwards ? ' backwards' : ''}${place}`;
}

function recordOf(steps: readonly Step[]): string[] {
  return steps.flatMap((step, i) => {
    const heading =
      step.move === steps[i - 1]?.move ? [] : [`  # ${step.move.replace(/\s+/g, ' ')}`];
    return [...heading, `  by ${describeStep(step)}`];
  });
}

/** `phasesDone` is how many phases lie wholly behind the last step. */
export function writeScript(
  steps: readonly Step[],
  byUser: ReadonlySet<Step>,
  phasesDone: number,
): string {
  const blocks = [[`chartproof script ${VERSION}`]];
  for (let from = 0; from < steps.length;) {
    const first = steps[from] as Step;
    if (byUser.has(first)) {
      blocks.push([`redirect ${describeStep(first)}`]);
      from++;
      continue;
    }
    const phase = phaseOf(first.before);
    let to = from;
    for (let step = steps[to]; step && !byUser.has(step) && phaseOf(step.before) === phase;)
      step = steps[++to];
    const next = steps[to];
    const endsPhase = (next ? phaseOf(next.before) : phasesDone) > phase;
    const command = endsPhase
      ? `run ${JSON.stringify(PHASES[phase]?.name)}`
      : `accept ${to - from}`;
    blocks.push([command, ...recordOf(steps.slice(from, to))]);
    from = to;
  }
  return `${blocks.map((block) => block.join('\n')).join('\n\n')}\n`;
}

function readCommand(word: string, rest: string, file: string, line: number): Command {
  const common = { line, record: [] };
  if (word === 'redirect' && rest.startsWith('"'))
    return { ...common, kind: 'redirect', step: rest };
  if (word === 'accept' && /^\d{1,9}$/.test(rest))
    return { ...common, kind: 'accept', count: Number(rest) };
  const phase = PHASES.findIndex(({ name }) => JSON.stringify(name) === rest);
  if (word === 'run' && phase >= 0) return { ...common, kind: 'run', phase };
  throw new InputError(
    { file, line },
    'expected run "PHASE", accept COUNT, redirect "LAW" or by "LAW"',
  );
}

export function readScript(text: string, file: string): Command[] {
  const lines = text
    .split(/\r\n|\r|\n/)
    .map((content, i) => ({ content: content.trim(), line: i + 1 }))
    .filter(({ content }) => content !== '' && !content.startsWith('#'));
  const [header, ...body] = lines;
  const version = /^chartproof script (\d+)$/.exec(header?.content ?? '')?.[1];
  const place = { file, line: header?.line ?? 1 };
  if (!version)
    throw new InputError(
      place,
      `this is not a proof script: it must start with "chartproof script ${VERSION}"`,
    );
  if (Number(version) !== VERSION) {
    throw new InputError(
      place,
      `this script has version ${version}, and this release reads version ${VERSION}`,
    );
  }

  const commands: Command[] = [];
  for (const { content, line } of body) {
    const [word = '', ...words] = content.split(/\s+/);
    const last = commands.at(-1);
    if (word === 'by' && last) last.record.push(words.join(' '));
    else commands.push(readCommand(word, words.join(' '), file, line));
  }
  return commands;
}
