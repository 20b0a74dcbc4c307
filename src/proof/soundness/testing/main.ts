/** `npm run soundness -- COUNT [SEED]`: the long form of the soundness run. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startZ3 } from '../../../../wasm/z3-node';
import { Solver } from '../../../solver/solver';
import { toModel } from './chart';
import { hasGcc } from './gcc';
import { summary } from './summary';
import { UNMUTATED, judge, randomCase, type Case, type Result } from './trial';

const MUTANTS_PER_CHART = 8;
/** Terms are never freed, so each batch has a process of its own. */
const CHARTS_PER_BATCH = 25;
const FOLDER = 'test-results/soundness';

/** Saves what deserves a look, in a form that `chartproof verify` takes. */
function saveUndecidedOrFalse(name: string, { chart }: Case, results: readonly Result[]): void {
  results.forEach(({ mutation, code, verdict, message, differs, isFalse }, i) => {
    if (!isFalse && (verdict === 'proved' || verdict === 'refuted')) return;
    const note = `Mutation: ${mutation}. gcc saw ${differs ? 'a' : 'no'} difference.\n${message}\n`;
    const stem = join(FOLDER, name, `${i}-${isFalse ? 'false-' : ''}${verdict}`);
    const source = (text: string) => `#include "rtwtypes.h"\n${text}`;
    mkdirSync(join(FOLDER, name), { recursive: true });
    writeFileSync(join(FOLDER, name, toModel(chart).file().name), toModel(chart).text());
    writeFileSync(join(FOLDER, name, 'unmutated.c'), source(results[0]!.code));
    writeFileSync(`${stem}.c`, source(code));
    writeFileSync(`${stem}.txt`, note);
    if (isFalse) console.error(`False ${verdict}: ${stem}.c`);
  });
}

async function runBatch(count: number, seed: string, first: number): Promise<void> {
  const solver = new Solver(startZ3);
  const end = Math.min(first + CHARTS_PER_BATCH, count / MUTANTS_PER_CHART);
  for (let index = first; index < end; index++) {
    const name = `${seed}-${index}`;
    const made = randomCase(name, Math.min(MUTANTS_PER_CHART, count - index * MUTANTS_PER_CHART));
    const results = await judge(made, solver);
    saveUndecidedOrFalse(name, made, results);
    if (results[0]!.differs) throw new Error(`Chart ${name}: its two C programs disagree.`);
    await new Promise((sent) => process.send!(results, sent));
  }
  solver.close();
}

async function runAll(count: number, seed: string): Promise<void> {
  const results: Result[] = [];
  for (let first = 0; first * MUTANTS_PER_CHART < count; first += CHARTS_PER_BATCH) {
    const batch = fork(process.argv[1]!, [String(count), seed, String(first)]);
    // An interrupted run still prints its figures.
    process.removeAllListeners('SIGINT').on('SIGINT', () => batch.kill());
    batch.on('message', (some: Result[]) => results.push(...some));
    const [status] = await once(batch, 'close');
    if (status !== 0) process.exitCode = 1;
    const done = results.filter(({ mutation }) => mutation !== UNMUTATED).length;
    console.error(`${done} of ${count} mutants${status === 0 ? '' : '; this batch failed'}`);
    if (batch.killed) break;
  }
  console.log(summary(results));
  console.log(`Programs with a false verdict or none are in ${FOLDER}.`);
  if (results.some(({ isFalse }) => isFalse)) process.exitCode = 1;
}

const [count = '', seed = '1', first] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(count) || !/^\w+$/.test(seed) || !hasGcc()) {
  console.error('Usage: npm run soundness -- COUNT [SEED]. It needs gcc.');
  process.exitCode = 2;
} else if (process.send) {
  await runBatch(Number(count), seed, Number(first));
} else {
  await runAll(Number(count), seed);
}
