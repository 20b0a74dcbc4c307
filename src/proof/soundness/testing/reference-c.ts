/**
 * The chart as naive C that follows Stateflow's execution rules one by one. It owes nothing to our
 * Simulator or to the generated pattern: each state has a flag, a tick count and its own functions.
 */
import { RANGES, commonAncestor, family, lineage, respell } from './chart';
import type { Chart, Segment, State, Statement } from './chart';

const C_TYPES = {
  boolean: 'unsigned char',
  uint8: 'unsigned char',
  int16: 'short',
  int32: 'int',
  double: 'double',
};

/** Enters the first state of `path` and follows the rest. Parallel siblings come in their turn. */
function enter([state, ...rest]: readonly State[]): string {
  return `mark_${state!.name}(); ${enterChildren(state!, rest)}`;
}

function enterChildren(state: State, path: readonly State[]): string {
  if (path.length === 0) return `fill_${state.name}();`;
  if (!state.parallel) return enter(path);
  return state.children.map((child) => enter(child === path[0] ? path : [child])).join(' ');
}

class Writer {
  constructor(private readonly chart: Chart) {}

  functionsOf(state: State): string[] {
    const { name, parent, children } = state;
    const record = parent ? `ref.last_${parent.name} = ${parent.children.indexOf(state) + 1};` : '';
    const resume = (state.history ? children : []).map(
      (child, i) => `if (ref.last_${name} == ${i + 1}) { ${enter([child])} return; }`,
    );
    const fill = state.parallel
      ? children.map((child) => enter([child]))
      : [...resume, `start_${name}();`];
    const clear = children
      .toReversed()
      .map(
        ({ name: child, exit }) =>
          `if (ref.on_${child}) { clear_${child}(); ${this.action(exit)} ref.on_${child} = 0; }`,
      );
    const run = children.map((child) => `if (ref.on_${child.name}) run_${child.name}();`);
    return [
      `int outer_${name}(void) { ${this.search(state.outer, state, parent!, [])} return 0; }`,
      `int inner_${name}(void) { ${this.search(state.inner, state, state, [])} return 0; }`,
      `int start_${name}(void) { ${this.search(state.defaults, state, state, [])} return 0; }`,
      `void mark_${name}(void) {
        ref.on_${name} = 1; ref.ticks_${name} = 0; ${record} ${this.action(state.entry)}
      }`,
      `void fill_${name}(void) { ${fill.join(' ')} }`,
      `void clear_${name}(void) { ${clear.join(' ')} }`,
      `void run_${name}(void) {
        if (!ref.in_broadcast) ref.ticks_${name}++;
        if (outer_${name}()) return;
        ${this.action(state.during)}
        if (inner_${name}()) return;
        ${run.join(state.parallel ? ' ' : ' else ')}
      }`,
    ];
  }

  /** Returns 1 once a path is taken and 0 at a terminal junction. Falling through is backtracking. */
  private search(segments: Segment[], source: State, scope: State, path: Segment[]): string {
    const attempts = segments.map((segment) => {
      const { to, trigger, condition = '1', conditionAction } = segment;
      const [taken, around] = [[...path, segment], commonAncestor(scope, to.parent!)];
      const onward =
        to.kind === 'state'
          ? `clear_${around.name}();
             ${this.action(taken.flatMap(({ transitionAction }) => transitionAction))}
             ${enterChildren(around, lineage(to).slice(lineage(around).length))} return 1;`
          : this.search(to.segments, source, around, taken) || 'return 0;';
      const timeout = `!ref.in_broadcast && ref.ticks_${source.name} >= ${trigger}`;
      const event = typeof trigger === 'number' ? timeout : trigger ? 'ref.in_broadcast' : '1';
      const test = `${event} && (${this.expression(condition)})`;
      return `if (${test}) { ${this.action(conditionAction)} ${onward} }`;
    });
    return attempts.join('\n');
  }

  private action(statements: readonly Statement[]): string {
    return statements.map((statement) => this.statement(statement)).join(' ');
  }

  private statement(statement: Statement): string {
    if ('sendTo' in statement) {
      const { name } = statement.sendTo;
      return `ref.in_broadcast++; if (ref.on_${name}) run_${name}(); ref.in_broadcast--;`;
    }
    const { name, type } = statement.target;
    const value = this.expression(statement.value);
    if (!this.chart.saturates || type === 'double') return `ref.${name} = ${value};`;
    return `ref.${name} = fmin(fmax(${value}, ${RANGES[type][0]}), ${RANGES[type][1]});`;
  }

  private expression(text: string): string {
    return respell(
      this.chart,
      text,
      ({ name }) => `ref.${name}`,
      ({ name }) => `ref.on_${name}`,
    );
  }
}

/** Defines the struct `ref`, with a field for each datum, and `ref_initialize` and `ref_step`. */
export function referenceC(chart: Chart): string {
  const { root, data } = chart;
  const states = family(root);
  const writer = new Writer(chart);
  const functions = states.flatMap((state) => writer.functionsOf(state));
  return [
    'struct {',
    ...data.map(({ name, type }) => `${C_TYPES[type]} ${name};`),
    ...states.map(({ name }) => `int on_${name}, last_${name}, ticks_${name};`),
    'int in_broadcast; } ref;',
    ...functions.map((text) => `${text.slice(0, text.indexOf(' {'))};`),
    ...functions,
    'void ref_initialize(void) { memset(&ref, 0, sizeof ref);',
    ...data.map(({ name, initial }) => `ref.${name} = ${initial};`),
    '}',
    `void ref_step(void) { if (ref.on_${root.name}) run_${root.name}(); else { ${enter([root])} } }`,
  ].join('\n');
}
