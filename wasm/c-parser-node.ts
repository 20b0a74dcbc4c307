import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createCParser, type CParser } from '../src/c/c-parser';

const GRAMMAR = 'tree-sitter-c.wasm';
let loading: Promise<CParser> | undefined;

/** The build copies the grammar beside the command line, whose users do not install its package. */
function grammarPath(): string {
  const copied = join(dirname(fileURLToPath(import.meta.url)), GRAMMAR);
  if (existsSync(copied)) return copied;
  return createRequire(import.meta.url).resolve(`tree-sitter-c/${GRAMMAR}`);
}

export function loadCParser(): Promise<CParser> {
  loading ??= createCParser(readFileSync(grammarPath()));
  return loading;
}
