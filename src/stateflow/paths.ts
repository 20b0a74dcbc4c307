/** Finds the transition paths for which the Simulator's rules would not give Stateflow's result. */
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

/** The Simulator would go on to execute the later siblings, which have only just been entered. */
function reentersLaterSibling(source: Node, { target, scope }: PathEnd): boolean {
  return source.lineage.slice(scope.lineage.length).some((exited) => {
    const parent = exited.parent as Node;
    return parent.parallel && parent.children.at(-1) !== exited && mayFill(parent, target);
  });
}

export function checkPaths({ nodes }: Structure, findings: Findings): void {
  const refuse = (segments: Segment[], isBad: (end: PathEnd) => boolean, what: string): void => {
    for (const segment of segments.filter((first) => endsOf(first).some(isBad))) {
      findings.unsupported(segment.transition.place, what);
    }
  };
  for (const node of nodes) {
    if (node.parallel && node.default.length > 0) {
      findings.unsupported(node.state.place, 'a default transition among parallel states');
    }
    refuse(
      node.default,
      ({ target, scope }) => scope !== node || target === node,
      'a default path that leaves its container, or ends on its edge or its history junction',
    );
    refuse(
      [...node.outer, ...node.inner],
      (end) => reentersLaterSibling(node, end),
      'a path that leaves a parallel state and may enter its later siblings again',
    );
  }
}
