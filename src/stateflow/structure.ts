/** What runs in a chart: its states and segments in order, without boxes, notes or comments. */
import { ancestry, isJunction, pathOf } from './chart';
import type { Chart, Junction, State, Transition } from './chart';
import type { Findings } from './findings';
import { parseTransitionLabel } from './label/labels';
import type { TransitionLabel } from './label/syntax';
import { Names, distinctNames } from './names';
import { Ordering } from './ordering';
import { dialectOf, isOn } from './settings';

/** The chart or a state. */
export interface Node {
  readonly state: State;
  /** Unique in the chart, and fit for an identifier. */
  name: string;
  readonly parent: Node | undefined;
  /** From the chart down to the node itself. */
  readonly lineage: Node[];
  children: Node[];
  parallel: boolean;
  hasHistory: boolean;
  outer: Segment[];
  inner: Segment[];
  default: Segment[];
}

/** A connective junction. */
export interface Fork {
  readonly junction: Junction;
  readonly name: string;
  readonly holder: Node;
  segments: Segment[];
}

/** It ends on a fork or on a node. A history junction stands for the node that holds it. */
export interface Segment {
  readonly transition: Transition;
  readonly name: string;
  readonly label: TransitionLabel;
  readonly container: Node;
  readonly fork: Fork | undefined;
  readonly target: Node | undefined;
}

export interface Structure {
  readonly root: Node;
  /** Each before its children. */
  readonly nodes: readonly Node[];
  readonly forks: readonly Fork[];
  readonly segments: readonly Segment[];
}

const NO_LABEL: TransitionLabel = {
  triggers: [],
  condition: undefined,
  conditionAction: [],
  transitionAction: [],
};

export function live<T extends { readonly commentedOut: boolean }>(objects: readonly T[]): T[] {
  return objects.filter((object) => !object.commentedOut);
}

/** A state with the boxes and states inside it. Functions and notes are left out. */
function containersWithin(state: State): State[] {
  const inside = live(state.states).filter(({ kind }) => kind === 'state' || kind === 'box');
  return [state, ...inside.flatMap(containersWithin)];
}

export function commonAncestor(first: Node, second: Node): Node {
  return first.lineage.findLast((node, depth) => second.lineage[depth] === node) as Node;
}

export function structureOf(chart: Chart, findings: Findings): Structure {
  return new StructureBuilder(chart, findings).build();
}

class StructureBuilder {
  /** A box maps to the node around it. */
  private readonly nodes = new Map<State, Node>();
  private readonly forks = new Map<Junction, Fork>();
  private readonly names = new Names();

  constructor(
    private readonly chart: Chart,
    private readonly findings: Findings,
  ) {}

  build(): Structure {
    const containers = containersWithin(this.chart.root);
    for (const state of containers) this.addState(state);
    const nodes = [...new Set(this.nodes.values())];
    const root = nodes[0] as Node;
    root.name = this.names.fresh(this.chart.modelName);
    const states = nodes.slice(1).map(({ state }) => state);
    for (const [state, name] of distinctNames(states, pathOf, this.names)) {
      this.nodeOf(state).name = name;
    }
    for (const junction of containers.flatMap((s) => live(s.junctions))) this.addJunction(junction);
    const transitions = containers.flatMap((state) => live(state.transitions));
    const segments = transitions.flatMap((transition) => this.addSegment(transition) ?? []);
    this.sort(nodes);
    return { root, nodes, forks: [...this.forks.values()], segments };
  }

  private nodeOf(object: State | Junction): Node {
    return this.nodes.get(isJunction(object) ? object.parent : object) as Node;
  }

  private addState(state: State): void {
    const parent = state.parent && this.nodes.get(state.parent);
    if (parent && state.kind === 'box') {
      this.nodes.set(state, parent);
      return;
    }
    const node: Node = {
      ...{ state, name: '', parent, lineage: [...(parent?.lineage ?? [])], children: [] },
      ...{ parallel: false, hasHistory: false, outer: [], inner: [], default: [] },
    };
    node.lineage.push(node);
    this.nodes.set(state, node);
    if (!parent) return;

    if (state.parent?.kind === 'box') {
      this.findings.unconfirmed(state.parent.place, 'a box around states is only a namespace');
    }
    const isParallel = state.properties.get('type') === 'AND_STATE';
    if (parent.children.length > 0 && parent.parallel !== isParallel) {
      this.findings.unsupported(parent.state.place, 'both exclusive and parallel children');
    }
    parent.parallel = isParallel;
    parent.children.push(node);
  }

  private addJunction(junction: Junction): void {
    const holder = this.nodeOf(junction);
    if (junction.kind === 'history') holder.hasHistory = !holder.parallel;
    else {
      const name = this.names.fresh(`j${junction.id}`);
      this.forks.set(junction, { junction, name, holder, segments: [] });
    }
  }

  /** Why an arrow cannot start or end there, if it cannot. */
  private objection(end: State | Junction): string | undefined {
    if (end.kind === 'box') return 'a transition attached to a box';
    const isKnown = this.nodes.has(isJunction(end) ? end.parent : end);
    return isKnown ? undefined : 'a transition attached to a function or a note';
  }

  private addSegment(transition: Transition): Segment | undefined {
    const { place, source, destination } = transition;
    const [from, to] = [source.node, destination.node];
    if (from?.commentedOut || to?.commentedOut) return undefined;
    const objection =
      from?.kind === 'history'
        ? 'a transition out of a history junction'
        : [from, to].map((end) => end && this.objection(end)).find(Boolean);
    if (!to || objection) {
      this.findings.unsupported(place, objection ?? 'a dangling transition, which leads nowhere');
      return undefined;
    }

    if (to.kind === 'history') {
      this.findings.unconfirmed(
        place,
        'a path to a history junction with no record takes the default',
      );
    }
    const drawnIn = this.nodeOf(transition.parent);
    const start = from ? this.nodeOf(from) : drawnIn;
    const container = [start, this.nodeOf(to)].reduce(commonAncestor, drawnIn);
    const fork = isJunction(to) ? this.forks.get(to) : undefined;
    const origin = from && isJunction(from) ? this.forks.get(from) : undefined;
    const target = fork ? undefined : this.nodeOf(to);
    const ends = [from ? (origin ?? start).name : 'default', (fork ?? target)?.name];
    const name = this.names.fresh(ends.join('_'));
    const segment = { transition, name, label: this.labelOf(transition), container, fork, target };

    const kind = !from ? 'default' : container === start ? 'inner' : 'outer';
    (origin?.segments ?? start[kind]).push(segment);
    return segment;
  }

  private labelOf({ label, place, pieces }: Transition): TransitionLabel {
    const shown = pieces.map((piece) => piece.get('labelString')?.trim()).find(Boolean);
    if (shown && shown !== label.trim()) {
      this.findings.warn(place, `a piece of this transition shows another label, "${shown}"`);
    }
    const parse = (): TransitionLabel => parseTransitionLabel(label, dialectOf(this.chart), place);
    return this.findings.attempt(parse) ?? NO_LABEL;
  }

  private sort(nodes: readonly Node[]): void {
    const isExplicit = isOn(this.chart.root, 'userSpecifiedStateTransitionExecutionOrder');
    const ordering = new Ordering(isExplicit, this.findings);
    // Generated code lists exclusive states by name. Their order has no effect on behaviour.
    const byName = ({ state: a }: Node, { state: b }: Node): number =>
      Number(a.name > b.name) - Number(a.name < b.name);
    for (const node of nodes) {
      const { children } = node;
      node.children = node.parallel ? ordering.parallelStates(children) : children.toSorted(byName);
      for (const kind of ['outer', 'inner', 'default'] as const) {
        node[kind] = ordering.segments(node[kind]);
      }
    }
    for (const fork of this.forks.values()) fork.segments = ordering.segments(fork.segments);
  }
}

/** Finds what a dotted name means in `owner`, looking there first and then outwards. */
export function lookUp<T extends { readonly name: string; readonly commentedOut: boolean }>(
  path: readonly string[],
  owner: State,
  membersOf: (state: State) => readonly T[],
): T | undefined {
  const named = <U extends T | State>(objects: readonly U[], name: string | undefined): U[] =>
    objects.filter((object) => object.name === name && !object.commentedOut);
  for (const level of ancestry(owner).toReversed()) {
    let holders = [level];
    for (const name of path.slice(0, -1)) holders = holders.flatMap((h) => named(h.states, name));
    const [found] = holders.flatMap((holder) => named(membersOf(holder), path.at(-1)));
    if (found) return found;
  }
  return undefined;
}
