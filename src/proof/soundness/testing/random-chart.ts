/** Small random charts that never fault or loop, and whose broadcasts cause no early return. */
import type { Random } from '../../../semantics/testing/random';
import { EVENT, MODE, commonAncestor, family, lineage } from './chart';
import type { Chart, Junction, Segment, State, Statement } from './chart';
import { RandomLabels, randomData } from './random-labels';

const MOST_STATES = 8;
const MOST_JUNCTIONS = 3;

function randomTree(random: Random): State {
  let count = 0;
  const grow = (parent: State | undefined, depth: number): State => {
    const isComposite = !parent || random.chance(parent.parallel ? 0.75 : 0.3 / depth);
    const parallel = isComposite && !parent?.parallel && random.chance(0.35);
    const state: State = {
      kind: 'state',
      name: parent ? String.fromCharCode(65 + count++) + 's' : 'Chart',
      parent,
      children: [],
      parallel,
      history: isComposite && !parallel && depth > 0 && !parent?.parallel && random.chance(0.5),
      ...{ entry: [], during: [], exit: [], outer: [], inner: [], defaults: [] },
    };
    const width = !isComposite ? 0 : parallel ? 2 : random.pick([2, 2, 2, 3]);
    for (let i = 0; i < width; i++) state.children.push(grow(state, depth + 1));
    return state;
  };
  const root = grow(undefined, 0);
  return count <= MOST_STATES ? root : randomTree(random);
}

function isWithin(state: State, container: State | undefined): boolean {
  return lineage(state).some((ancestor) => ancestor === container);
}

class Generator {
  readonly chart: Chart;
  private readonly junctions: Junction[] = [];
  private readonly labels: RandomLabels;
  private readonly sender: State | undefined;
  private readonly isTimed: boolean;
  /** For each container, finished junctions that another child's path may join. */
  private readonly joinable = new Map<State, Junction>();

  constructor(private readonly random: Random) {
    const saturates = random.chance(0.2);
    const data = randomData(random, saturates);
    const root = randomTree(random);
    const regions = family(root).find(({ parallel }) => parallel)?.children ?? [];
    const receiver = random.chance(0.6) ? random.pick(regions) : undefined;
    this.sender = receiver && regions.find((region) => region !== receiver);
    this.isTimed = random.chance(0.35);
    this.labels = new RandomLabels(random, data, saturates);
    // Where the outputs do not show the active state, most mutations change nothing.
    const shown = random.chance(0.6) ? [...data, MODE] : data;
    this.chart = { root, junctions: this.junctions, data: shown, saturates, receiver };
    family(root).forEach((state, number) => {
      this.fill(state);
      if (shown === data || state.children.length > 0) return;
      state.entry.unshift({ target: MODE, value: String(number) });
    });
  }

  private fill(state: State): void {
    const { random } = this;
    const isLeaf = state.children.length === 0;
    if (!isLeaf && !state.parallel) {
      const [first, second] = random.chance(0.7) ? state.children : state.children.toReversed();
      if (random.chance(0.2)) state.defaults.push(this.segment(state, second!, true));
      state.defaults.push(this.segment(state, first!, false));
    }
    if (!state.parent) return;
    state.entry = this.action(state, isLeaf ? 0.7 : 0.25);
    state.during = this.action(state, state.parent.parallel && isLeaf ? 1 : 0.35);
    state.exit = this.action(state, 0.2);
    if (!state.parent.parallel) this.addOuter(state, state.parent);
    if (random.chance(0.15)) this.addInner(state);
  }

  private addOuter(state: State, parent: State): void {
    const { random } = this;
    const next = parent.children[(parent.children.indexOf(state) + 1) % parent.children.length]!;
    const anywhere = () => random.pick(this.targets(state));
    const ends: (State | Junction)[] = [random.chance(0.8) ? next : anywhere()];
    if (random.chance(0.2)) ends.push(anywhere());
    if (random.chance(0.2)) {
      const junction = this.joinable.get(parent) ?? this.junction(state, parent);
      if (junction) this.joinable.set(parent, junction);
      if (junction) ends.splice(random.pick([0, 0, 1]), 0, junction);
    }
    state.outer.push(...ends.map((end) => this.triggered(state, end)));
  }

  private addInner(state: State): void {
    const inside = state.parallel ? [] : family(state).slice(1);
    const direct = this.random.chance(0.5) ? this.random.pick(inside) : undefined;
    const end = direct ?? this.junction(state, state);
    if (end) state.inner.push(this.triggered(state, end));
  }

  /** No path ends on the inside of a state's edge, crosses between regions or leaves the receiver. */
  private targets(source: State): State[] {
    const { root, receiver } = this.chart;
    return family(isWithin(source, receiver) ? receiver! : root).filter((target) => {
      const common = commonAncestor(source, target);
      return common === source || (common !== target && !common.parallel);
    });
  }

  private junction(source: State, parent: State, mayBeTerminal = false): Junction | undefined {
    const { random } = this;
    if (this.junctions.length >= MOST_JUNCTIONS) return undefined;
    const name = `j${this.junctions.length}`;
    const junction: Junction = { kind: 'junction', name, parent, segments: [] };
    this.junctions.push(junction);
    const targets = this.targets(source).filter(
      (target) => target !== parent && !(parent.parallel && isWithin(target, parent)),
    );
    if (targets.length === 0 || (mayBeTerminal && random.chance(0.5))) return junction;
    for (let left = random.pick([1, 2, 2]); left > 0; left--) {
      const onward = random.chance(0.4) ? this.junction(source, parent, true) : undefined;
      const isGuarded = left > 1 || random.chance(0.7);
      junction.segments.push(this.segment(source, onward ?? random.pick(targets), isGuarded));
    }
    return junction;
  }

  private triggered(source: State, to: State | Junction): Segment {
    const { random } = this;
    const trigger = random.weighted([
      [1, () => undefined],
      [isWithin(source, this.chart.receiver) ? 1.5 : 0, () => EVENT],
      [this.mayBeTimed(source) ? 1 : 0, () => random.pick([1, 2, 3, 3, 5, 7, 12])],
    ]);
    return { ...this.segment(source, to, !trigger || random.chance(0.25)), trigger };
  }

  /** The rules leave open whether a tick counts for a state that a broadcast has just entered. */
  private mayBeTimed(state: State): boolean {
    const { receiver } = this.chart;
    const runsAfterSender = isWithin(state, receiver) && receiver!.parent!.children[0] !== receiver;
    return this.isTimed && !runsAfterSender;
  }

  private segment(source: State, to: State | Junction, isGuarded: boolean): Segment {
    return {
      to,
      condition: isGuarded ? this.condition(source) : undefined,
      conditionAction: this.action(source, to.kind === 'junction' ? 0.6 : 0.12),
      transitionAction: this.action(source, 0.15),
    };
  }

  private condition(source: State): string {
    const concurrent = family(this.chart.root).filter((other) => {
      const common = commonAncestor(source, other);
      return common.parallel && common !== source && other.parent?.parallel === false;
    });
    const tested = this.random.chance(0.15) ? this.random.pick(concurrent) : undefined;
    return tested ? `in(${tested.name})` : this.labels.condition();
  }

  private action(owner: State, probability: number): Statement[] {
    const { random } = this;
    if (!random.chance(probability)) return [];
    return Array.from({ length: random.pick([1, 1, 1, 2]) }, () =>
      isWithin(owner, this.sender) && random.chance(0.4)
        ? { sendTo: this.chart.receiver! }
        : this.labels.assignment(),
    );
  }
}

export function randomChart(random: Random): Chart {
  return new Generator(random).chart;
}
