/**
 * The flow chart of a graphical function, as steps. The steps of a junction try its segments in
 * turn: a terminal junction jumps to the function's end, and falling off their end is backtracking.
 */
import { FALSE, TRUE } from '../../circus/build';
import { make } from '../../circus/term';
import { ancestry, type Junction, type State, type Transition } from '../chart';
import { unsupported } from '../findings';
import { parseTransitionLabel } from '../label/labels';
import { assignedNames, type TransitionLabel } from '../label/syntax';
import { Ordering } from '../ordering';
import { isOn } from '../settings';
import { live, type Node } from '../structure';
import { Body } from './body';
import type { Context } from './context';
import type { Frame } from './frame';
import { loopOf } from './loops';
import { negation, operand } from './numbers';
import { Resolver } from './resolver';
import { stepsOf } from './statements';
import { branch, doing, jump, labelled, summaryOf, type Step } from './steps';
import { asScalar, scalar } from './values';

/** A junction, or the start of the default transitions. */
interface Point {
  arrows: Arrow[];
}

interface Arrow {
  readonly transition: Transition;
  readonly label: TransitionLabel;
  readonly to: Point;
}

/** A junction on the path in hand. */
interface Visit {
  readonly point: Point;
  readonly label: string;
  /** Whether a test of one of its segments calls a function. */
  hasEffects: boolean;
}

interface Walk {
  readonly frame: Frame;
  readonly end: string;
  readonly path: readonly Visit[];
  /** The junctions whose steps come later, with the label that leads to each. */
  readonly joins: ReadonlyMap<Point, string>;
  /** The loops whose head may fail. A plain one passes no other junction that has a choice. */
  readonly doubts: { readonly head: Visit; readonly isPlain: boolean }[];
}

function holdersWithin(state: State): State[] {
  return [
    state,
    ...live(state.states)
      .filter(({ kind }) => kind === 'box')
      .flatMap(holdersWithin),
  ];
}

/** Those reached from `starts`, without going on from any that `stops`. */
function reachable(starts: readonly Point[], stops: (point: Point) => boolean): Set<Point> {
  const found = new Set(starts);
  for (const point of found) if (!stops(point)) for (const { to } of point.arrows) found.add(to);
  return found;
}

export class FlowChart {
  private readonly start: Point = { arrows: [] };
  private readonly points: readonly Point[];
  private readonly fallible: ReadonlySet<Point>;

  constructor(
    private readonly state: State,
    private readonly context: Context,
  ) {
    const junctions = new Map<Junction, Point>();
    const pointOf = (end: Transition['source']['node'], { place }: Transition): Point => {
      if (end?.kind !== 'junction')
        unsupported(place, 'in a function, a transition that does not join junctions');
      if (!junctions.has(end)) junctions.set(end, { arrows: [] });
      return junctions.get(end) as Point;
    };
    for (const transition of holdersWithin(state).flatMap((holder) => live(holder.transitions))) {
      const [from, to] = [transition.source.node, transition.destination.node];
      if (from?.commentedOut || to?.commentedOut) continue;
      const arrow = { transition, label: this.labelOf(transition), to: pointOf(to, transition) };
      (from ? pointOf(from, transition) : this.start).arrows.push(arrow);
    }
    this.points = [this.start, ...junctions.values()];
    for (const point of this.points) point.arrows = this.ordered(point.arrows);
    this.fallible = this.falliblePoints(undefined);
  }

  assignedNames(): string[] {
    const arrows = this.points.flatMap((point) => point.arrows);
    return assignedNames(arrows.flatMap(({ label }) => label.conditionAction));
  }

  steps(frame: Frame, end: string): readonly Step[] {
    const doubts: Walk['doubts'] = [];
    const steps = this.search(this.start, { frame, end, path: [], joins: new Map(), doubts });
    if (doubts.every(({ head, isPlain }) => isPlain && this.failsQuietly(head))) return steps;
    if (!this.context.forSimulation) {
      unsupported(
        this.state.place,
        'in a proof, a loop of junctions that may backtrack into an earlier pass',
      );
    }
    return this.withBacktracking(frame);
  }

  private labelOf({ label, place }: Transition): TransitionLabel {
    const { dialect, findings } = this.context;
    const parsed = parseTransitionLabel(label, dialect, place);
    if (parsed.triggers.length > 0) unsupported(place, 'a trigger in a graphical function');
    if (parsed.transitionAction.length > 0) {
      findings.unconfirmed(
        place,
        'a transition action in a function never runs, as no state is reached',
      );
    }
    return parsed;
  }

  private ordered(arrows: readonly Arrow[]): Arrow[] {
    const { nodes, findings } = this.context;
    const root = ancestry(this.state)[0] as State;
    const ordering = new Ordering(
      isOn(root, 'userSpecifiedStateTransitionExecutionOrder'),
      findings,
    );
    const container = nodes.get(root) as Node;
    return ordering.segments(arrows.map((arrow) => ({ ...arrow, container })));
  }

  /** Where a search may fail, if it never does at `exempt`. */
  private falliblePoints(exempt: Point | undefined): Set<Point> {
    const found = new Set<Point>();
    const mayFail = ({ label, to }: Arrow): boolean => !!label.condition || found.has(to);
    for (let size = -1; size < found.size;) {
      size = found.size;
      for (const point of this.points) {
        if (point !== exempt && point.arrows.length > 0 && point.arrows.every(mayFail))
          found.add(point);
      }
    }
    return found;
  }

  /** If it fails only because all its tests do, they would fail again in each earlier pass. */
  private failsQuietly({ point, hasEffects }: Visit): boolean {
    const fallible = this.falliblePoints(point);
    return (
      point.arrows.length === 1 ||
      (!hasEffects && point.arrows.every(({ to }) => !fallible.has(to)))
    );
  }

  private search(point: Point, walk: Walk): readonly Step[] {
    if (point.arrows.length === 0) return [jump(walk.end)];
    const join = walk.joins.get(point);
    if (join) return [jump(join)];
    const earlier = walk.path.findIndex((visit) => visit.point === point);
    if (earlier >= 0) return this.repeat(walk.path.slice(earlier), walk);

    const { temporaries, expansions } = this.context;
    expansions.spend(1, this.state.place);
    const visit = { point, label: temporaries.fresh('W'), hasEffects: false };
    const path = [...walk.path, visit];
    const joins = this.joinsAfter(point, { ...walk, path }).map(
      (to) => [to, temporaries.fresh('join')] as const,
    );
    const from = (first: number): Walk => ({
      ...walk,
      path,
      joins: new Map([...walk.joins, ...joins.slice(first)]),
    });

    let steps: readonly Step[] = [];
    for (const arrow of point.arrows) {
      const own = this.attempt(arrow, walk.frame, visit, () => this.search(arrow.to, from(0)));
      steps = [...steps, ...own];
      if (!arrow.label.condition && !this.fallible.has(arrow.to)) break;
    }
    joins.forEach(([to, label], i) => {
      if (summaryOf(steps).jumps.includes(label)) {
        steps = [...labelled('region', label, steps), ...this.search(to, from(i + 1))];
      }
    });
    return loopOf(visit.label, steps, this.namesAt(this.state));
  }

  /** Going round again forgets this pass, which is right only if nothing in it is left to try. */
  private repeat([head, ...between]: readonly Visit[], { doubts }: Walk): Step[] {
    const visit = head as Visit;
    if (this.fallible.has(visit.point)) {
      const isPlain = between.every(({ point }) => point.arrows.length === 1);
      doubts.push({ head: visit, isPlain });
    }
    return [jump(visit.label)];
  }

  /** Where the branches from a junction first meet again, earliest first. None can fail. */
  private joinsAfter(point: Point, { path, joins }: Walk): Point[] {
    if (point.arrows.length < 2 || this.fallible.has(point)) return [];
    const isKnown = (other: Point): boolean =>
      joins.has(other) || path.some((visit) => visit.point === other);
    const branches = point.arrows.map(({ to }) => reachable([to], isKnown));
    const isJoin = (other: Point): boolean =>
      other.arrows.length > 0 &&
      !isKnown(other) &&
      !this.fallible.has(other) &&
      branches.filter((reached) => reached.has(other)).length > 1;
    const firsts = reachable(
      point.arrows.map(({ to }) => to),
      (other) => isKnown(other) || isJoin(other),
    );
    const reach = (other: Point): number => reachable([other], isKnown).size;
    return [...firsts].filter(isJoin).sort((a, b) => reach(b) - reach(a));
  }

  private namesAt({ place }: Pick<State, 'place'>, owner = this.state): Resolver {
    return new Resolver(this.context, owner, place);
  }

  private attempt(
    { transition, label }: Arrow,
    frame: Frame,
    visit: { hasEffects: boolean },
    onward: () => readonly Step[],
  ): readonly Step[] {
    const body = new Body(this.namesAt(transition, transition.parent), frame);
    const { effects } = body.translator;
    return effects.record(() => {
      const { condition, conditionAction } = label;
      const holds =
        (condition && this.context.findings.attempt(() => body.test(condition))) ?? TRUE;
      visit.hasEffects ||= effects.count > 0;
      const work =
        holds === FALSE
          ? []
          : [...stepsOf(conditionAction, body, { isStraight: false }), ...onward()];
      effects.perform(branch(holds, work));
    });
  }

  /** The general form: each junction calls the next, and goes on unless a terminal one was met. */
  private withBacktracking(frame: Frame): readonly Step[] {
    const { temporaries, expansions } = this.context;
    const { place } = this.state;
    const body = new Body(this.namesAt(this.state), frame);
    const ended = body.scratch(scalar(operand(FALSE)));
    const goesOn = negation(body.translator.truth(asScalar(ended, place)));
    const setEnded = (value: boolean): readonly Step[] =>
      body.translator.effects.record(() => {
        body.write(ended, scalar(operand(value ? TRUE : FALSE)));
      });
    const search = (point: Point, open: ReadonlyMap<Point, string>): readonly Step[] => {
      if (point.arrows.length === 0) return setEnded(true);
      const name = open.get(point);
      if (name) return [doing(make('recursionVariable', [], { name }))];
      expansions.spend(1, place);
      const label = temporaries.fresh('W');
      const inner = new Map(open).set(point, label);
      const tries = point.arrows.flatMap((arrow) =>
        branch(
          goesOn,
          this.attempt(arrow, frame, { hasEffects: false }, () => search(arrow.to, inner)),
        ),
      );
      return [{ kind: 'loop', label, body: tries }];
    };
    const steps = [...setEnded(false), ...search(this.start, new Map())];
    if (summaryOf(steps).broadcasts)
      unsupported(place, 'a broadcast in a loop of junctions that may backtrack');
    return steps;
  }
}
