/** Where the paths of a chart can begin and end, whatever their conditions are. */
import type { Findings } from './findings';
import { commonAncestor, type Node, type Segment, type Structure } from './structure';

interface PathEnd {
  readonly target: Node;
  /** The lowest container that holds the whole path. */
  readonly scope: Node;
}

/** For each segment, the states where the paths through it begin. */
export function sourcesOf({ nodes }: Structure): Map<Segment, Node[]> {
  const sources = new Map<Segment, Node[]>();
  for (const node of nodes) {
    const reached = new Set([...node.outer, ...node.inner, ...node.default]);
    for (const segment of reached) {
      for (const onward of segment.fork?.segments ?? []) reached.add(onward);
      sources.set(segment, [...(sources.get(segment) ?? []), node]);
    }
  }
  return sources;
}

/** Where paths that begin with this segment can end, whatever their conditions are. */
function endsOf(first: Segment): PathEnd[] {
  const ends: PathEnd[] = [];
  const seen = new Set<string>();
  const pending = [{ segment: first, scope: first.container }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { segment } = next;
    const scope = commonAncestor(next.scope, segment.container);
    const key = `${segment.name} ${scope.name}`;
    if (seen.has(key)) continue;
    seen.add(key);
    if (segment.target) ends.push({ target: segment.target, scope });
    for (const onward of segment.fork?.segments ?? []) pending.push({ segment: onward, scope });
  }
  return ends;
}

/** Whether entering `target` may enter the children of `container`. */
function mayFill(container: Node, target: Node): boolean {
  const common = commonAncestor(container, target);
  return common === container || common === target || common.parallel;
}

/** The paths that may leave a parallel state and enter its later siblings again. */
export interface Reentries {
  /** Those parallel states. */
  readonly left: ReadonlySet<Node>;
  readonly targets: ReadonlySet<Node>;
  /** Where any path to one of those targets begins. */
  readonly sources: ReadonlySet<Node>;
}

export function reentriesOf({ nodes }: Structure): Reentries {
  const paths = nodes.flatMap((source) =>
    [...source.outer, ...source.inner].flatMap(endsOf).map((end) => ({ source, ...end })),
  );
  const [left, targets] = [new Set<Node>(), new Set<Node>()];
  for (const { source, target, scope } of paths) {
    for (const exited of source.lineage.slice(scope.lineage.length)) {
      const parent = exited.parent as Node;
      if (!parent.parallel || parent.children.at(-1) === exited) continue;
      if (!mayFill(parent, target)) continue;
      left.add(exited);
      targets.add(target);
    }
  }
  const sources = paths.filter(({ target }) => targets.has(target)).map(({ source }) => source);
  return { left, targets, sources: new Set(sources) };
}

/** Parallel children are all entered anyway, so a bare arrow to one of them adds nothing. */
function isIdle({ label, target }: Segment, container: Node): boolean {
  const { triggers, condition, conditionAction, transitionAction } = label;
  const parts = triggers.length + conditionAction.length + transitionAction.length;
  return parts === 0 && !condition && target?.parent === container;
}

export function checkPaths({ nodes }: Structure, findings: Findings): void {
  for (const node of nodes) {
    if (node.parallel && !node.default.every((segment) => isIdle(segment, node))) {
      const message = 'a default transition among parallel states, with a label or a junction';
      findings.unsupported(node.state.place, message);
    }
    const isAstray = ({ target, scope }: PathEnd): boolean => scope !== node || target === node;
    for (const segment of node.default.filter((first) => endsOf(first).some(isAstray))) {
      findings.unsupported(
        segment.transition.place,
        'a default path that leaves its container, or ends on its edge or its history junction',
      );
    }
  }
}
