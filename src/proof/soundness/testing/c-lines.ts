/** C as a list of lines with one statement or brace on each, which is what mutations work on. */

export type Lines = readonly string[];

export function ifElse(test: string, yes: Lines, no: Lines = []): Lines {
  if (no.length === 0) return yes.length === 0 ? [] : [`if (${test}) {`, ...yes, '}'];
  return [`if (${test}) {`, ...yes, '} else {', ...no, '}'];
}

export function indented(lines: Lines): string {
  let depth = 0;
  const rows = lines.map((line) => {
    if (line.startsWith('}')) depth--;
    const row = '  '.repeat(depth) + line;
    if (line.endsWith('{')) depth++;
    return row;
  });
  return `${rows.join('\n')}\n`;
}
