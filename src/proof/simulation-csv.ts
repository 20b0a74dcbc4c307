/** Reads the CSV that gives a simulation its inputs: a header of names, and a row a step. */
import { InputError } from '../circus/diagnostics';
import type { InputRow, InputTable } from './simulation-views';

/** A quoted cell or a bare one, and what ends it. A comma inside brackets is part of a vector. */
const CELL =
  /[ \t]*(?:"((?:[^"]|"")*)"[ \t]*|((?:\[[^[\]"\n]*\]|[^[,"\n]|\[(?![^[\]"\n]*\]))*))(,|\n|$)/y;

function rowsOf(text: string, file: string): InputRow[] {
  const rows: InputRow[] = [];
  let cells: string[] = [];
  let [line, firstLine] = [1, 1];
  for (let at = 0; at < text.length || cells.length > 0; at = CELL.lastIndex) {
    CELL.lastIndex = at;
    const match = CELL.exec(text);
    if (!match) throw new InputError({ file, line }, 'a quotation mark is unclosed or misplaced');
    const [whole, quoted, bare = '', end] = match;
    cells.push((quoted?.replaceAll('""', '"') ?? bare).trim());
    line += whole.split('\n').length - 1;
    if (end === ',') continue;
    const isBlank = cells.length === 1 && whole.trim() === '';
    if (!isBlank) rows.push({ place: { file, line: firstLine }, cells });
    [cells, firstLine] = [[], line];
  }
  return rows;
}

function checkHeader({ place, cells }: InputRow): void {
  cells.forEach((name, i) => {
    if (!name) throw new InputError(place, `column ${i + 1} of the header has no name`);
    if (cells.indexOf(name) < i) throw new InputError(place, `the header names ${name} twice`);
    if (/[;\t]/.test(name)) throw new InputError(place, 'columns must be separated by commas');
  });
}

/** Blank lines are skipped. The cells stay text, since only the chart knows their types. */
export function readInputCsv(text: string, file: string): InputTable {
  const [header, ...rows] = rowsOf(text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'), file);
  if (!header) throw new InputError({ file }, 'it is empty, and needs a header of input names');
  checkHeader(header);
  for (const { place, cells } of rows) {
    if (cells.length === header.cells.length) continue;
    const found = `${cells.length} value${cells.length === 1 ? '' : 's'}`;
    throw new InputError(place, `this row has ${found}, and the header has ${header.cells.length}`);
  }
  return { header, rows };
}
