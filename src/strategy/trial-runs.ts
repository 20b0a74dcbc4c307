/** Runs both sides on sample inputs to weed out guesses, which spares the solver most of its work. */
import { evaluate } from '../circus/evaluate';
import { arg, subterms, type Term } from '../circus/term';
import { defaultValue, type Value } from '../circus/values';
import { runCycle, startRun } from '../semantics/run';
import { InputSamples } from './input-samples';
import type { Tactic } from './tactic';

const RUN_LENGTHS = [8, 8, 30, 30, 30, 120, 300];
/** The steps that one round may take. Longer ones are left to the proof. */
const LIMIT = 20_000;

/** The guesses that held at the end of every round that was run. */
export function* unrefuted(
  guesses: readonly Term[],
  [chart, code]: readonly [Term, Term],
  endCycle: Term,
): Tactic<readonly Term[]> {
  const reads = subterms(code).filter(({ op }) => op === 'input');
  const samples = new InputSamples(
    reads.map((read) => arg(read, 1).type),
    [chart, code],
  );
  let left = guesses;
  for (const length of reads.length > 0 ? RUN_LENGTHS : RUN_LENGTHS.slice(-1)) {
    const runs = [chart, code].map((process) => startRun(process, { limit: LIMIT }));
    const valueOf = (name: Term): Value =>
      runs[0]?.read(name) ?? runs[1]?.read(name) ?? defaultValue(name.type);
    for (const step of samples.sequence(length, false)) {
      const inputs = new Map(reads.map((read, i) => [arg(read, 0), step[i] as Value]));
      if (runs.some((run) => runCycle(run, inputs, endCycle).ending)) break;
      left = left.filter((guess) => evaluate(guess, valueOf));
    }
    yield undefined;
  }
  return left;
}
