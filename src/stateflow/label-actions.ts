/** The branches of `AllActions` that run labels: one for each action and condition of the chart. */
import { TRUE, eq, or, output, input, prefix, variable } from '../circus/build';
import type { Place } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import { given } from '../circus/types';
import type { SavedBy } from './chart';
import type { Context } from './code/context';
import { triggerId } from './code/events';
import { Resolver } from './code/resolver';
import { actionSteps, conditionOf } from './code/statements';
import type { Assembler, Step } from './code/steps';
import { parseStateLabel } from './label/labels';
import type { StateSection, Statement } from './label/syntax';
import type { Node, Segment } from './structure';
import { identifier, segmentId, stateId } from './vocabulary';

/** Makes a named action, and returns a call of it. */
export type Definer = (name: string, body: Term, origin?: Place) => Term;

const CURRENT_EVENT = variable('ce', given('EID'));

/** Simulink 8.8 is R2016b, and 9.1 is R2018a. */
function savedSince({ release, version }: SavedBy, name: string, number: number): boolean {
  return release ? release >= name : (version ?? Infinity) >= number;
}

export class LabelActions {
  readonly entry: Term[] = [];
  readonly during: Term[] = [];
  readonly exit: Term[] = [];
  readonly conditions: Term[] = [];
  readonly conditionActions: Term[] = [];
  readonly transitionActions: Term[] = [];
  /** The identifiers of the events that trigger each segment. */
  readonly triggers = new Map<Segment, string[]>();

  constructor(
    private readonly context: Context,
    private readonly assembler: Assembler,
    private readonly named: Definer,
    private readonly savedBy: SavedBy,
  ) {}

  /** The chart has no label, but an undirected broadcast executes it as it would a state. */
  addState(node: Node): void {
    const { findings, dialect, vocabulary } = this.context;
    const { state, name, parent } = node;
    const parse = (): StateSection[] => parseStateLabel(state.label, dialect, state.place);
    const sections = (parent && findings.attempt(parse)) ?? [];
    const names = new Resolver(this.context, state, state.place);
    const steps = { entry: [] as Step[], during: [] as Step[], exit: [] as Step[] };

    for (const section of sections) {
      const work = actionSteps(section.statements, names);
      const keys = new Set(section.keys.flatMap((key) => this.meaningOf(key, state.place)));
      const events = section.triggers.flatMap(
        (on) => findings.attempt(() => triggerId(on, names)) ?? [],
      );
      for (const key of keys) steps[key].push(...work);
      if (events.length === 0 || keys.has('during')) continue;
      const test = or(events.map((event) => eq(CURRENT_EVENT, identifier('EID', event))));
      steps.during.push({ kind: 'branch', test, yes: work, no: [] });
    }

    for (const kind of parent ? (['entry', 'during', 'exit'] as const) : (['during'] as const)) {
      const request = output(
        vocabulary.term(`execute${kind}action`),
        identifier('SID', stateId(node)),
      );
      const event = kind === 'during' ? input(request, CURRENT_EVENT) : request;
      this[kind].push(
        this.named(`${kind}action_${name}`, this.serve(event, steps[kind]), state.place),
      );
    }
  }

  addSegment(segment: Segment): void {
    const { findings, vocabulary } = this.context;
    const { name, label, transition } = segment;
    const { place } = transition;
    const id = identifier('TID', segmentId(segment));
    const names = new Resolver(this.context, transition.parent, place);
    const events = label.triggers.flatMap(
      (on) => findings.attempt(() => triggerId(on, names)) ?? [],
    );
    this.triggers.set(segment, events);

    const { condition } = label;
    const test = condition && findings.attempt(() => conditionOf(condition, names));
    const answer = output(vocabulary.term('evaluatecondition'), id, test?.holds ?? TRUE);
    const check = this.assembler.assemble(test?.check ?? []);
    this.conditions.push(this.named(`condition_${name}`, prefix(answer, check), place));

    const action = (kind: string, statements: readonly Statement[]): Term => {
      const request = output(vocabulary.term(`execute${kind}`), id);
      return this.named(
        `${kind}_${name}`,
        this.serve(request, actionSteps(statements, names)),
        place,
      );
    };
    this.conditionActions.push(action('conditionaction', label.conditionAction));
    this.transitionActions.push(action('transitionaction', label.transitionAction));
  }

  private serve(request: Term, steps: readonly Step[]): Term {
    const end = prefix(this.context.vocabulary.term('end_action'));
    return prefix(request, this.assembler.assemble(steps, end));
  }

  private meaningOf(
    key: StateSection['keys'][number],
    place: Place,
  ): ('entry' | 'during' | 'exit')[] {
    if (key !== 'unmarked' && key !== 'slash') return [key];
    const isModern = savedSince(this.savedBy, 'R2016b', 8.8);
    const { findings } = this.context;
    if (key === 'slash') {
      if (isModern) findings.unconfirmed(place, 'statements straight after "/" run on entry only');
      return ['entry'];
    }
    if (savedSince(this.savedBy, 'R2012b', 8) && !savedSince(this.savedBy, 'R2018a', 9.1)) {
      findings.unconfirmed(
        place,
        'statements with no keyword are during actions too from R2016b on',
      );
    }
    return isModern ? ['entry', 'during'] : ['entry'];
  }
}
