import { expect, test } from 'vitest';
import { readInputCsv } from './simulation-csv';

const read = (text: string) => readInputCsv(text, 'in.csv');
const cells = (text: string) => read(text).rows.map((row) => row.cells);

test('reads a header and a row a step, with any line ending', () => {
  for (const end of ['\n', '\r\n', '\r']) {
    const { header, rows } = read(['\uFEFFa, b', '1,2', '', ' 3 , -0 ', ''].join(end));
    expect(header.cells).toEqual(['a', 'b']);
    expect(rows).toEqual([
      { place: { file: 'in.csv', line: 2 }, cells: ['1', '2'] },
      { place: { file: 'in.csv', line: 4 }, cells: ['3', '-0'] },
    ]);
  }
});

test('a comma in quotes or brackets is part of the cell', () => {
  expect(cells('"a","b"\n"[1,2]",[3, 4; 5, 6]')).toEqual([['[1,2]', '[3, 4; 5, 6]']]);
  expect(cells('a\n"say ""1"""')).toEqual([['say "1"']]);
});

test('an empty cell is kept, even at the very end', () => {
  expect(cells('a,b\n,1\n2,')).toEqual([
    ['', '1'],
    ['2', ''],
  ]);
});

test.each([
  ['', 'in.csv: it is empty'],
  ['a,,b', 'in.csv:1: column 2 of the header has no name'],
  ['\na,b,a', 'in.csv:2: the header names a twice'],
  ['a;b\n1;2', 'in.csv:1: columns must be separated by commas'],
  ['a,b\n1,2\n\n3', 'in.csv:4: this row has 1 value, and the header has 2'],
  ['a\n"1\n2"\n3,4', 'in.csv:4: this row has 2 values, and the header has 1'],
  ['a\n1\n"2\n3', 'in.csv:3: a quotation mark is unclosed or misplaced'],
])('%j is refused with its line and cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
