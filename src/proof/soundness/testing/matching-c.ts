/** C that implements a chart, in the pattern of generated code and in a random one of its styles. */
import type { Random } from '../../../semantics/testing/random';
import { ifElse, type Lines } from './c-lines';
import { MODE, MODEL, RANGES, commonAncestor, dataOf, family, lineage, respell } from './chart';
import type { Chart, Datum, Segment, State, Statement } from './chart';

const WORK = `${MODEL}_DW`;
const STRUCTS = { input: `${MODEL}_U`, output: `${MODEL}_Y`, local: WORK };
const NO_CHILD = `${MODEL}_IN_NO_ACTIVE_CHILD`;
const [CURRENT_EVENT, TICK, SENT] = [`${WORK}.sfEvent`, `${MODEL}_CALL_EVENT`, `${MODEL}_event_E`];
/** Code longer than this is reached through a guard flag in any style, and not copied. */
const LONGEST_COPY = 12;

function randomStyle(random: Random, { root, receiver }: Chart) {
  return {
    switches: random.chance(0.5),
    /** Otherwise the last state is the `default:` or the bare `else`. */
    listsEveryState: random.chance(0.4),
    guardFlags: random.chance(0.6),
    helpers: random.chance(0.4),
    parallelFlags: receiver !== undefined || random.chance(0.4),
    /** Whether `is_X` is cleared although the next child is about to be stored there. */
    clearsScope: receiver !== undefined || random.chance(0.3),
    widestCap: random.chance(0.25),
    bitFields: random.chance(0.15),
    /** Whether a leaf stores its number again on every step, which is right only by an invariant. */
    storesAgain: !family(root).some(({ parallel }) => parallel) && random.chance(0.4),
  };
}

function cType({ type }: Datum): string {
  return type === 'double' ? 'real_T' : `${type}_T`;
}

function place({ scope, name }: Datum): string {
  return `${STRUCTS[scope]}.${name}`;
}

function suffix({ parent, name }: State): string {
  return parent ? name : `c1_${MODEL}`;
}

function constant({ name }: State): string {
  return `${MODEL}_IN_${name}`;
}

function timeouts({ outer, inner }: State): number[] {
  return [...outer, ...inner].flatMap(({ trigger }) =>
    typeof trigger === 'number' ? trigger : [],
  );
}

function struct(name: string, fields: Lines, variable: string): Lines {
  return [
    'typedef struct {',
    ...fields,
    `} ${name}_${MODEL}_T;`,
    `${name}_${MODEL}_T ${variable};`,
  ];
}

function cFunction(heading: string, body: Lines): Lines {
  const locals = [...new Set(body.join().match(/\b(guard\d+|tmp|previousEvent)\b/g))];
  const declare = (name: string) =>
    `${name.startsWith('guard') ? 'boolean_T' : 'int32_T'} ${name};`;
  return [`${heading}(void) {`, ...locals.map(declare), ...body, '}'];
}

class Writer {
  private readonly counters = new Map<State, string>();
  /** Callees come before their callers. */
  private readonly helpers = new Map<string, Lines>();
  private guards = 0;
  /** The states that are known to be active where the code being written runs. */
  private known: State[] = [];

  constructor(
    private readonly chart: Chart,
    private readonly style: ReturnType<typeof randomStyle>,
  ) {
    this.shareCounters(chart.root, 0);
  }

  program(): Lines {
    const { chart } = this;
    const states = family(chart.root);
    const exclusive = states.filter(({ children, parallel }) => children.length > 0 && !parallel);
    const counters = [...new Set(this.counters.values())];
    const fields = (scope: Datum['scope']) =>
      dataOf(chart, scope).map((datum) => `${cType(datum)} ${datum.name};`);
    const small = (name: string, bits: number) =>
      this.style.bitFields ? `unsigned int ${name}:${bits};` : `uint8_T ${name};`;
    const work = [
      ...fields('local'),
      ...(chart.receiver ? ['int32_T sfEvent;'] : []),
      ...states.filter((s) => this.hasFlag(s)).map((s) => small(`is_active_${suffix(s)}`, 1)),
      ...exclusive.map((state) => small(`is_${suffix(state)}`, 2)),
      ...states.filter(({ history }) => history).map(({ name }) => small(`was_${name}`, 2)),
      ...counters.map((counter) => `uint8_T ${counter};`),
    ];
    const resetEvent = chart.receiver ? [`${CURRENT_EVENT} = ${TICK};`] : [];
    const step = [
      ...resetEvent,
      ...counters.flatMap((counter) =>
        ifElse(`${WORK}.${counter} < ${this.cap(counter)}U`, [`${WORK}.${counter}++;`]),
      ),
      ...ifElse(
        `${WORK}.is_active_${suffix(chart.root)} == 0U`,
        this.enter([chart.root]),
        this.execute(chart.root),
      ),
    ];
    const initialValues = chart.data
      .filter(({ initial }) => initial !== 0)
      .map((datum) => `${place(datum)} = ${datum.initial};`);
    return [
      `#define ${NO_CHILD} ((uint8_T)0U)`,
      ...exclusive.flatMap(({ children }) =>
        children.map((child, i) => `#define ${constant(child)} ((uint8_T)${i + 1}U)`),
      ),
      ...(chart.receiver ? [`#define ${TICK} (-1)`, `#define ${SENT} (0)`] : []),
      ...struct('DW', work, WORK),
      ...struct('ExtU', fields('input'), STRUCTS.input),
      ...struct('ExtY', fields('output'), STRUCTS.output),
      ...[...this.helpers].flatMap(([name, body]) => cFunction(`static void ${name}`, body)),
      ...cFunction(`void ${MODEL}_step`, step),
      ...cFunction(`void ${MODEL}_initialize`, [...resetEvent, ...initialValues]),
    ];
  }

  /** States that are never active together share a counter. Returns how many are then in use. */
  private shareCounters(state: State, inUse: number): number {
    const own = inUse + Number(timeouts(state).length > 0);
    if (own > inUse) this.counters.set(state, `temporalCounter_i${own}`);
    return state.children.reduce(
      (most, child) => Math.max(most, this.shareCounters(child, state.parallel ? most : own)),
      own,
    );
  }

  private cap(counter: string): number {
    const users = [...this.counters.keys()].filter((state) => this.counters.get(state) === counter);
    const longest = Math.max(...users.flatMap(timeouts));
    return this.style.widestCap ? 255 : 2 ** Math.ceil(Math.log2(longest + 1)) - 1;
  }

  private hasFlag({ parent }: State): boolean {
    return !parent || (parent.parallel && this.style.parallelFlags);
  }

  private isActive(state: State): string {
    if (this.hasFlag(state)) return `${WORK}.is_active_${suffix(state)} != 0U`;
    const parent = state.parent!;
    if (parent.parallel) return this.isActive(parent);
    return `${WORK}.is_${suffix(parent)} == ${constant(state)}`;
  }

  private expression(text: string): string {
    return respell(this.chart, text, place, (state) => this.isActive(state));
  }

  private action(statements: readonly Statement[]): Lines {
    return statements.flatMap((statement) =>
      'sendTo' in statement
        ? this.send(statement.sendTo)
        : this.assign(statement.target, this.expression(statement.value)),
    );
  }

  private send(receiver: State): Lines {
    return [
      `previousEvent = ${CURRENT_EVENT};`,
      `${CURRENT_EVENT} = ${SENT};`,
      ...ifElse(this.isActive(receiver), this.execute(receiver)),
      `${CURRENT_EVENT} = previousEvent;`,
    ];
  }

  private assign(target: Datum, value: string): Lines {
    const { type } = target;
    const store = (stored: string) => `${place(target)} = ${stored};`;
    const isNarrow = type === 'uint8' || type === 'int16';
    if (!isNarrow || !value.includes(MODEL)) return [store(value)];
    if (!this.chart.saturates) return [store(`(${cType(target)})(${value})`)];
    const [least, most] = RANGES[type];
    return [
      `tmp = ${value};`,
      ...ifElse(`tmp > ${most}`, [`tmp = ${most};`], ifElse(`tmp < ${least}`, [`tmp = ${least};`])),
      store(`(${cType(target)})tmp`),
    ];
  }

  private helper(name: string, body: Lines, isWanted = this.style.helpers): Lines {
    if (!isWanted || body.length === 0) return body;
    this.helpers.set(`${MODEL}_${name}`, body);
    return [`${MODEL}_${name}();`];
  }

  /** Runs the code of the child that `field` names, or else `otherwise` if that is given. */
  private select(field: string, state: State, code: (child: State) => Lines, otherwise?: Lines) {
    const arms = state.children.map((child) => ({ label: constant(child), body: code(child) }));
    if (arms.every(({ body }) => body.length === 0)) return [];
    const rest = otherwise ?? arms.pop()!.body;
    if (!this.style.switches && state.children.length === 2) {
      return arms.reduceRight(
        (no, { label, body }) => ifElse(`${field} == ${label}`, body, no),
        rest,
      );
    }
    const cases = arms.flatMap(({ label, body }) => [`case ${label}:`, ...body, 'break;']);
    return [`switch (${field}) {`, ...cases, 'default:', ...rest, 'break;', '}'];
  }

  /** Gives `write` a stand-in for `code`, which it may use on several branches as their last act. */
  private shared(code: Lines, write: (standIn: Lines) => Lines): Lines {
    if (code.length <= 1) return write(code);
    const guard = `guard${++this.guards}`;
    const raise = `${guard} = true;`;
    const lines = write([raise]);
    const uses = lines.filter((line) => line === raise).length;
    if (uses > 1 && (this.style.guardFlags || code.length > LONGEST_COPY)) {
      return [`${guard} = false;`, ...lines, ...ifElse(guard, code)];
    }
    return lines.flatMap((line) => (line === raise ? code : line));
  }

  /** `otherwise` runs unless a path is taken. */
  private flow(segments: Segment[], source: State, scope: State, otherwise: Lines): Lines {
    return this.shared(otherwise, (stop) => {
      const attempt = ([segment, ...later]: Segment[], path: Segment[], fail: Lines): Lines => {
        if (!segment) return fail;
        const [{ to }, taken] = [segment, [...path, segment]];
        return this.shared(attempt(later, path, fail), (backtrack) => {
          const onward =
            to.kind === 'state'
              ? this.take(taken, scope, segments !== source.defaults)
              : attempt(to.segments, taken, to.segments.length > 0 ? backtrack : stop);
          const valid = [...this.action(segment.conditionAction), ...onward];
          const test = this.test(segment, source);
          return test ? ifElse(test, valid, backtrack) : valid;
        });
      };
      return attempt(segments, [], stop);
    });
  }

  private test({ trigger, condition }: Segment, source: State): string {
    const isTimed = typeof trigger === 'number';
    const tests = [
      trigger && this.chart.receiver && `${CURRENT_EVENT} == ${isTimed ? TICK : SENT}`,
      isTimed && `${WORK}.${this.counters.get(source)} >= ${trigger}U`,
      condition && this.expression(condition),
    ].filter(Boolean);
    return tests.map((test) => (tests.length > 1 ? `(${test})` : test)).join(' && ');
  }

  private take(path: Segment[], start: State, exits: boolean): Lines {
    const scope = path.reduce((around, { to }) => commonAncestor(around, to.parent!), start);
    return [
      ...(exits ? this.exitChildren(scope, this.style.clearsScope) : []),
      ...this.action(path.flatMap(({ transitionAction }) => transitionAction)),
      ...this.enter(lineage(path.at(-1)!.to as State).slice(lineage(scope).length)),
    ];
  }

  private exitChildren(state: State, clears = true): Lines {
    if (state.children.length === 0) return [];
    const exit = (child: State): Lines => [
      ...this.exitChildren(child),
      ...this.action(child.exit),
      ...(this.hasFlag(child) ? [`${WORK}.is_active_${child.name} = 0U;`] : []),
    ];
    if (state.parallel) return state.children.toReversed().flatMap(exit);
    const field = `${WORK}.is_${suffix(state)}`;
    const active = state.children.find((child) => this.known.includes(child));
    return [
      ...(active ? exit(active) : this.select(field, state, exit, this.noState())),
      ...(clears ? [`${field} = ${NO_CHILD};`] : []),
    ];
  }

  private noState(): Lines | undefined {
    return this.style.listsEveryState ? [] : undefined;
  }

  private enter([first, ...path]: readonly State[]): Lines {
    const state = first!;
    const { parent } = state;
    const counter = this.counters.get(state);
    return [
      ...(this.hasFlag(state) ? [`${WORK}.is_active_${suffix(state)} = 1U;`] : []),
      ...(parent?.parallel === false ? [`${WORK}.is_${suffix(parent)} = ${constant(state)};`] : []),
      ...(parent?.history ? [`${WORK}.was_${parent.name} = ${constant(state)};`] : []),
      ...(counter ? [`${WORK}.${counter} = 0U;`] : []),
      ...this.action(state.entry),
      ...this.enterChildren(state, path),
    ];
  }

  private enterChildren(state: State, path: readonly State[]): Lines {
    if (state.parallel) {
      return state.children.flatMap((child) => this.enter(child === path[0] ? path : [child]));
    }
    if (path.length > 0) return this.enter(path);
    const byDefault = this.flow(state.defaults, state, state, []);
    const resume = (child: State) => this.enter([child]);
    const body = state.history
      ? this.select(`${WORK}.was_${state.name}`, state, resume, byDefault)
      : byDefault;
    return body.length > 3 ? this.helper(`enter_internal_${suffix(state)}`, body) : body;
  }

  private execute(state: State): Lines {
    const { parent, children } = state;
    const before = this.known;
    this.known = lineage(state);
    const inside = state.parallel
      ? children.flatMap((child) => this.executeRegion(child))
      : this.select(`${WORK}.is_${suffix(state)}`, state, (c) => this.execute(c), this.noState());
    const staying = [...this.action(state.during), ...this.flow(state.inner, state, state, inside)];
    const again = state.entry.filter(
      (statement) => this.style.storesAgain && 'target' in statement && statement.target === MODE,
    );
    const body = [...this.action(again), ...this.flow(state.outer, state, parent!, staying)];
    this.known = before;
    if (!parent || children.length === 0) return body;
    return this.helper(state.name, body, this.style.helpers || state === this.chart.receiver);
  }

  /** An earlier region may have taken a path out of their parent. */
  private executeRegion(region: State): Lines {
    const parent = region.parent!;
    const leaves = ({ to }: Segment): boolean =>
      to.kind === 'state' ? !lineage(to).includes(parent) : to.segments.some(leaves);
    const mayHaveExited = parent.children
      .slice(0, parent.children.indexOf(region))
      .flatMap(family)
      .some(({ outer, inner }) => [...outer, ...inner].some(leaves));
    const body = this.execute(region);
    return mayHaveExited ? ifElse(this.isActive(region), body) : body;
  }
}

/** The text that follows `#include "rtwtypes.h"`. Every name at file scope holds the model's. */
export function matchingC(chart: Chart, random: Random): Lines {
  return new Writer(chart, randomStyle(random, chart)).program();
}
