/** The figures of a soundness run, as text. */
import { UNMUTATED, type Result } from './trial';

const VERDICTS = ['proved', 'refuted', 'stuck', 'unsupported', 'error'];

function count(results: readonly Result[], isCounted: (result: Result) => boolean): number {
  return results.filter(isCounted).length;
}

function row(label: string, cells: readonly (string | number)[]): string {
  return label.padEnd(26) + cells.map((cell) => String(cell).padStart(12)).join('');
}

function figures(label: string, results: readonly Result[]): string {
  const counts = VERDICTS.map((wanted) => count(results, ({ verdict }) => verdict === wanted));
  const share = (100 * (counts[0]! + counts[1]!)) / Math.max(results.length, 1);
  return row(label, [results.length, ...counts, `${share.toFixed(1)}%`]);
}

export function summary(results: readonly Result[]): string {
  const mutants = results.filter(({ mutation }) => mutation !== UNMUTATED);
  const ofKind = (kind: string) => results.filter(({ mutation }) => mutation === kind);
  const kinds = [...new Set(mutants.map(({ mutation }) => mutation))].sort();
  const withDifference = (wanted: boolean) => mutants.filter(({ differs }) => differs === wanted);
  const falsely = (wanted: string) =>
    count(results, ({ verdict, isFalse }) => isFalse && verdict === wanted);
  return [
    row('', ['programs', ...VERDICTS, 'decided']),
    ...kinds.map((kind) => figures(kind, ofKind(kind))),
    '',
    figures('all mutants', mutants),
    figures('  gcc saw a difference', withDifference(true)),
    figures('  gcc saw none', withDifference(false)),
    figures('unmutated C', ofKind(UNMUTATED)),
    '',
    `False proved: ${falsely('proved')}. False refuted: ${falsely('refuted')}.`,
  ].join('\n');
}
