import grammarUrl from 'tree-sitter-c/tree-sitter-c.wasm?url';
import runtimeUrl from 'web-tree-sitter/web-tree-sitter.wasm?url';
import { createCParser, type CParser } from '../src/c/c-parser';

let loading: Promise<CParser> | undefined;

export function loadCParser(): Promise<CParser> {
  loading ??= createCParser(grammarUrl, runtimeUrl).catch((error: unknown) => {
    loading = undefined; // A failed download can be tried again.
    throw error;
  });
  return loading;
}
