/** Finds the functions of a generated program by the names that the coder gives them. */
import type { CProgram } from '../c/program';
import { definitionOf, type Declaration } from '../c/scope';
import type { Syntax } from '../c/syntax';
import type { Entries } from '../c/translation';
import { Unsupported, type Place } from '../circus/diagnostics';
import type { Block, Chart } from '../stateflow/chart';
import { blocksDownTo } from './diagram';

export interface EntryPoints extends Entries {
  /** The `X` of `X_initialize`. */
  readonly prefix: string;
  /** Whether the step is the function of one rate or one subsystem, which the caller schedules. */
  readonly isOneTask: boolean;
  /** The block that the code was built from, if not the whole model. */
  readonly built: Block | undefined;
  /** Where the chart's code tests whether this is its first step. */
  readonly chartPlace: Place | undefined;
  /** If the chart's code stands under a test of a rate counter: how many steps that counts. */
  readonly divisor: number | undefined;
}

const START = /^(.+)_(initialize|init|Init)$/;

/** How the name of the flag begins that says whether a chart has run before. */
export function firstRunFlag({ root }: Chart): string {
  return `is_active_c${root.properties.get('chartFileNumber')}_`;
}

class Functions {
  private readonly bodies = new Map<string, Declaration[]>();

  constructor(
    program: CProgram,
    readonly refuse: (message: string) => never,
  ) {
    for (const symbol of program.symbols) {
      const found = symbol.declarations.find(
        ({ content }) => content?.type === 'compound_statement',
      );
      if (found) this.bodies.set(found.name, [...(this.bodies.get(found.name) ?? []), found]);
      if (found && START.test(found.name)) definitionOf(symbol);
      if (found && /_(step\d*|output|update)$/.test(found.name)) definitionOf(symbol);
    }
  }

  get names(): string[] {
    return [...this.bodies.keys()];
  }

  named(name: string): Declaration[] {
    const found = this.bodies.get(name) ?? [];
    if (found.length > 1) this.refuse(`Several sources define a ${name} of their own.`);
    return found;
  }

  /** The functions whose own text has the pattern. */
  having(pattern: RegExp): Declaration[] {
    return [...this.bodies.values()]
      .flat()
      .filter(({ content }) => pattern.test(content?.text ?? ''));
  }

  reaches(from: Declaration, to: Declaration): boolean {
    const reached = new Set([from]);
    for (const { content } of reached) {
      for (const word of new Set(content?.text.match(/\w+/g))) {
        for (const callee of this.bodies.get(word) ?? []) reached.add(callee);
      }
    }
    return reached.has(to);
  }

  /** Code for a referenced model has a step that is named after the model alone. */
  stepOf(prefix: string): Declaration[] {
    const [step, output] = [this.named(`${prefix}_step`), this.named(`${prefix}_output`)];
    if (step.length > 0) return step;
    return output.length > 0 ? [...output, ...this.named(`${prefix}_update`)] : this.named(prefix);
  }

  ratesOf(prefix: string): Declaration[] {
    const names = this.names.filter((name) => name.replace(/_step\d+$/, ' ') === `${prefix} `);
    return names.flatMap((name) => this.named(name));
  }
}

function findPrefix(functions: Functions, modelName: string): string {
  const hasStep = (prefix: string): boolean =>
    functions.stepOf(prefix).length + functions.ratesOf(prefix).length > 0;
  const starts = functions.names.flatMap((name) => {
    const [, prefix, ending] = START.exec(name) ?? [];
    return prefix && (ending === 'initialize' || prefix === modelName) ? [prefix] : [];
  });
  const prefixes = [...new Set(starts)].filter(hasStep);
  const [prefix, rival] = prefixes.includes(modelName) ? [modelName] : prefixes;
  if (rival) {
    functions.refuse(
      `The C holds several programs (${prefixes.join(', ')}). Give the sources of one.`,
    );
  }
  return (
    prefix ??
    functions.refuse(
      `No entry points were found. The C must define ${modelName}_initialize, and ` +
        `${modelName}_step or ${modelName}_output.`,
    )
  );
}

function builtBlock(prefix: string, chart: Chart, functions: Functions): Block | undefined {
  if (prefix === chart.modelName) return undefined;
  const stem = (name: string): string => name.replace(/[\W_]/g, '').replace(/\d+$/, '');
  const [built, rival] = blocksDownTo(chart).filter(({ name }) => stem(name) === stem(prefix));
  if (rival)
    functions.refuse(
      `Several blocks around the chart could be the one that ${prefix} was built from.`,
    );
  return built;
}

/** The nodes from a function's body down to its first mention of the flag. */
function wayToFlag({ content }: Declaration, flag: string): Syntax[] {
  const way: Syntax[] = [];
  for (let node = content; node; node = node.children.find(({ text }) => text.includes(flag))) {
    way.push(node);
  }
  return way;
}

function divisorOf(way: readonly Syntax[], functions: Functions): number | undefined {
  const tests = way.slice(0, -1).map((node) => node.optional('condition')?.text ?? '');
  const [, task] = /TaskCounters\.TID\[(\d+)\]/.exec(tests.join().replace(/\s/g, '')) ?? [];
  const scheduler = functions.named('rate_scheduler')[0]?.content?.text.replace(/[\s()]/g, '');
  const [, last] = new RegExp(`TID\\[${task}\\]>(\\d+)`).exec(scheduler ?? '') ?? [];
  return last === undefined ? undefined : Number(last) + 1;
}

/** `isCalled` says that the model runs the chart by a function call, perhaps from an interrupt. */
export function findEntryPoints(
  program: CProgram,
  chart: Chart,
  file: string,
  isCalled: boolean,
): EntryPoints {
  const functions = new Functions(program, (message) => {
    throw new Unsupported([{ place: { file }, message }]);
  });
  const prefix = findPrefix(functions, chart.modelName);
  const [whole, rates] = [functions.stepOf(prefix), functions.ratesOf(prefix)];
  const isReferenced = whole[0]?.name === prefix;
  const start = functions.named(`${prefix}_initialize`);
  const initialize = isReferenced
    ? [...start, ...functions.named(`${prefix}_Init`)]
    : start.length > 0
      ? start
      : functions.named(`${prefix}_init`);

  const flag = firstRunFlag(chart);
  const [own, rival] = functions.having(new RegExp(`${flag}\\w*[\\s)]*==`));
  const holder = rival ? undefined : own;
  const way = holder ? wayToFlag(holder, flag) : [];
  const common = {
    prefix,
    initialize,
    built: builtBlock(prefix, chart, functions),
    chartPlace: way.at(-1)?.place,
    divisor: divisorOf(way, functions),
  };
  const all = rates.length > 0 ? rates : whole;
  const tasks = all.filter((step) => holder && functions.reaches(step, holder));
  if (isCalled && holder && tasks.length === 0) {
    return { ...common, step: [holder], others: all, isOneTask: true };
  }
  if (rates.length === 0) return { ...common, step: whole, isOneTask: false };
  if (tasks.length !== 1) {
    functions.refuse(
      `The code has several rates, and it is not clear which of ${rates.map(({ name }) => name).join(', ')} runs the chart.`,
    );
  }
  return {
    ...common,
    step: tasks,
    others: rates.filter((r) => !tasks.includes(r)),
    isOneTask: true,
  };
}
