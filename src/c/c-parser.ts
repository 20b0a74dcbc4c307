/** The boundary with tree-sitter: it turns text into plain nodes, which need no freeing. */
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';

export interface RawNode {
  readonly type: string;
  /** Its role in its parent. */
  readonly field: string | undefined;
  readonly isNamed: boolean;
  readonly isMissing: boolean;
  /** Counted from 0. */
  readonly firstRow: number;
  readonly lastRow: number;
  readonly children: RawNode[];
}

export interface CParser {
  parse(text: string): RawNode;
}

/** `grammar` is tree-sitter-c's wasm or its address. Node finds the runtime without `runtimeUrl`. */
export async function createCParser(
  grammar: Uint8Array | string,
  runtimeUrl?: string,
): Promise<CParser> {
  await Parser.init(runtimeUrl === undefined ? undefined : { locateFile: () => runtimeUrl });
  const parser = new Parser();
  parser.setLanguage(await Language.load(grammar));
  return {
    parse(text: string): RawNode {
      const tree = parser.parse(text);
      if (!tree) throw new Error('The C parser returned no tree.');
      const cursor = tree.walk();
      try {
        return copyTree(cursor);
      } finally {
        cursor.delete();
        tree.delete();
      }
    },
  };
}

function copyNode(cursor: TreeCursor): RawNode {
  return {
    type: cursor.nodeType,
    field: cursor.currentFieldName ?? undefined,
    isNamed: cursor.nodeIsNamed,
    isMissing: cursor.nodeIsMissing,
    firstRow: cursor.startPosition.row,
    lastRow: cursor.endPosition.row,
    children: [],
  };
}

function copyTree(cursor: TreeCursor): RawNode {
  const root = copyNode(cursor);
  const ancestors: RawNode[] = [];
  for (let current = root; ;) {
    if (cursor.gotoFirstChild()) ancestors.push(current);
    else {
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return root;
        ancestors.pop();
      }
    }
    current = copyNode(cursor);
    ancestors.at(-1)?.children.push(current);
  }
}
