/** The order in which parallel states run, and in which the segments of one source are tried. */
import { isJunction, type ChartObject, type Transition } from './chart';
import type { Findings } from './findings';
import type { Node, Segment } from './structure';

function sortedBy<T>(items: readonly T[], keysOf: (item: T) => readonly number[]): T[] {
  return items.toSorted((a, b) => {
    const others = keysOf(b);
    return (
      keysOf(a)
        .map((key, i) => key - (others[i] as number))
        .find((gap) => gap !== 0) ?? 0
    );
  });
}

/** Top, right, bottom, left: which coordinate grows clockwise along each side of a state. */
function alongSide(side: number, x: number, y: number): number {
  return [x, y, -x, -y][side - 1] ?? NaN;
}

function clockwise({ source }: Transition): number[] {
  const [side = NaN, dx = NaN, dy = NaN, , x = NaN, y = NaN] = source.intersection;
  if (!source.node) return [y, x];
  if (!isJunction(source.node)) return [side, alongSide(side, x, y)];
  const angle = Math.atan2(dx, -dy);
  return [angle > 0 ? angle : angle + 2 * Math.PI];
}

type Arrow = Pick<Segment, 'container' | 'label' | 'transition'>;

function segmentKeys({ container, label, transition }: Arrow): number[] {
  const rank = (label.triggers.length > 0 ? 0 : 2) + (label.condition ? 0 : 1);
  return [container.lineage.length, rank, ...clockwise(transition)];
}

export class Ordering {
  constructor(
    private readonly isExplicit: boolean,
    private readonly findings: Findings,
  ) {}

  parallelStates(nodes: readonly Node[]): Node[] {
    const topLeft = ({ state }: Node): number[] => [1, 0].map((i) => state.position[i] ?? NaN);
    return this.order(nodes, (node) => node.state, topLeft);
  }

  segments<T extends Arrow>(segments: readonly T[]): T[] {
    return this.order(segments, (segment) => segment.transition, segmentKeys);
  }

  /** Stateflow stores its numbers for implicit ordering too, except in the oldest files. */
  private order<T>(
    items: readonly T[],
    objectOf: (item: T) => ChartObject,
    implicitKeys: (item: T) => number[],
  ): T[] {
    const [first, second] = items.map(objectOf);
    if (!first || !second) return [...items];
    const stored = (item: T): number[] => [Number(objectOf(item).properties.get('executionOrder'))];
    const decides = (keysOf: (item: T) => number[]): boolean =>
      items.flatMap(keysOf).every(Number.isFinite) &&
      new Set(items.map((item) => keysOf(item).join())).size === items.length;

    if (decides(stored)) return sortedBy(items, stored);
    if (this.isExplicit || !decides(implicitKeys)) {
      this.findings.unsupported(first.place, 'an execution order that the file leaves open');
    } else if ('source' in first && !(first as Transition).source.node) {
      this.findings.unconfirmed(first.place, 'default transitions are tried from top to bottom');
    }
    return sortedBy(items, implicitKeys);
  }
}
