/** The statements, conditions and triggers of one label, with their names resolved. */
import { assign } from '../../circus/build';
import { InputError, type Place } from '../../circus/diagnostics';
import type { Term } from '../../circus/term';
import { DOUBLE, INTEGER } from '../../circus/types';
import type { ChartEvent, Data, State } from '../chart';
import { typeOfOperand, type DataTable } from '../data';
import { unsupported } from '../findings';
import type { Call, Expression, Name, Statement, Trigger } from '../label/syntax';
import { lookUp, type Node } from '../structure';
import { stateId, statusOf, type Vocabulary } from '../vocabulary';
import { Translator, describeUnknown, type Meanings, type Rules } from './expressions';
import type { Operand } from './numbers';
import { doing, unlessFaulty, type Step } from './steps';

/** All that the labels of one chart share. */
export interface Context extends Rules {
  readonly data: DataTable;
  readonly nodes: ReadonlyMap<State, Node>;
  readonly vocabulary: Vocabulary;
  readonly origins: Map<Term, Place>;
}

const IMPLICIT_EVENT = /^(tick|wakeup|enter|en|exit|ex|change|chg)$/;

export class LabelCode implements Meanings {
  private readonly translator: Translator;

  constructor(
    private readonly context: Context,
    /** Where its names are looked up. */
    private readonly owner: State,
    private readonly place: Place,
  ) {
    this.translator = new Translator(context, this, place);
  }

  valueOf({ kind, path }: Name | Call): Operand | undefined {
    const data = this.dataNamed(path);
    if (data && kind === 'call') unsupported(this.place, `arrays (an element of ${data.name})`);
    if (!data && this.functionNamed(path)) this.refuseCall(path);
    return data && this.context.data.datum(data).value;
  }

  isActive(path: readonly string[]): Term {
    return statusOf(this.nodeNamed(path));
  }

  /** The predicate, and the steps that fault where it has no value. */
  condition(expression: Expression): { holds: Term; check: readonly Step[] } {
    const holds = this.noted(this.translator.predicate(expression));
    return { holds, check: unlessFaulty(this.translator.takeHazards(), []) };
  }

  /** The identifier of the event. */
  trigger(trigger: Trigger): string {
    const { path } = trigger;
    const event = trigger.kind === 'name' ? this.eventNamed(path, this.owner) : undefined;
    if (event) return this.context.vocabulary.eventId(event);
    const name = path.join('.');
    if (IMPLICIT_EVENT.test(name)) unsupported(this.place, `implicit events ("${name}")`);
    if (trigger.kind === 'call') unsupported(this.place, describeUnknown(trigger));
    return this.refuseEvent(path);
  }

  steps(statements: readonly Statement[]): Step[] {
    const { findings } = this.context;
    return statements.flatMap((statement) => findings.attempt(() => this.step(statement)) ?? []);
  }

  private step(statement: Statement): readonly Step[] {
    if (statement.kind === 'do') return [this.command(statement.expression)];
    if (statement.kind === 'assign') return this.assignment(statement.target, statement.value);
    const test = this.noted(this.translator.predicate(statement.test));
    const hazards = this.translator.takeHazards();
    const [yes, no] = [this.steps(statement.yes), this.steps(statement.no)];
    return unlessFaulty(hazards, [{ kind: 'branch', test, yes, no }]);
  }

  private assignment(target: Name, source: Expression): readonly Step[] {
    const { place, translator, context } = this;
    const data = this.dataNamed(target.path) ?? unsupported(place, describeUnknown(target));
    const { layout, type, isTypeAssumed } = context.data.datum(data);
    if (!layout || layout.scope === 'input') {
      throw new InputError(
        place,
        `it assigns to the ${layout ? 'input' : 'constant'} ${data.name}`,
      );
    }
    const value = translator.value(source);
    const assigned = typeOfOperand(value);
    if (isTypeAssumed && assigned !== DOUBLE && assigned !== INTEGER) {
      const other = assigned === 'boolean' ? assigned : assigned.name;
      const doubt = `the inherited type of ${data.name} is taken to be double, but it may be ${other}`;
      context.findings.warn(place, doubt);
    }
    const action = this.noted(assign(layout.variable, translator.stored(type, value)));
    return unlessFaulty(translator.takeHazards(), [doing(action)]);
  }

  private command(expression: Expression): Step {
    if (expression.kind !== 'name' && expression.kind !== 'call') {
      return unsupported(this.place, 'an expression used as a statement');
    }
    const { path } = expression;
    if (this.functionNamed(path)) this.refuseCall(path);
    if (expression.kind === 'name') return this.broadcast(path, undefined);
    if (path.join() !== 'send') return unsupported(this.place, describeUnknown(expression));
    const [event, receiver, ...rest] = expression.args;
    if (event?.kind !== 'name' || (receiver && receiver.kind !== 'name') || rest.length > 0) {
      throw new InputError(this.place, '"send" takes an event and, if it is directed, a state');
    }
    return this.broadcast(event.path, receiver && this.nodeNamed(receiver.path));
  }

  private broadcast(path: readonly string[], directedAt: Node | undefined): Step {
    const { place, context } = this;
    const event =
      (directedAt && this.eventNamed(path, directedAt.state)) ??
      this.eventNamed(path, this.owner) ??
      this.refuseEvent(path);
    const receiver =
      directedAt ??
      context.nodes.get(event.parent) ??
      unsupported(place, 'a broadcast of an event that belongs to a box or a function');
    if (!directedAt && path.length === 1 && receiver.parent) {
      context.findings.unconfirmed(
        place,
        "a broadcast of a state's own event executes that state only",
      );
    }
    if (!receiver.parent && receiver.children.length === 0) {
      unsupported(place, 'a broadcast in a chart that has no states');
    }
    const fields = { event: context.vocabulary.eventId(event), receiver: stateId(receiver) };
    return { kind: 'broadcast', record: context.vocabulary.record('BROADCAST', fields) };
  }

  private noted(term: Term): Term {
    const { origins } = this.context;
    if (term.op !== 'literal' && !origins.has(term)) origins.set(term, this.place);
    return term;
  }

  private dataNamed(path: readonly string[]): Data | undefined {
    return lookUp(path, this.owner, (state) => state.data);
  }

  private eventNamed(path: readonly string[], owner: State): ChartEvent | undefined {
    return lookUp(path, owner, (state) => state.events);
  }

  private functionNamed(path: readonly string[]): State | undefined {
    return lookUp(path, this.owner, (state) => state.states.filter((s) => s.kind === 'function'));
  }

  private nodeNamed(path: readonly string[]): Node {
    const { nodes } = this.context;
    const state = lookUp(path, this.owner, ({ states }) => states.filter((s) => nodes.has(s)));
    if (state) return nodes.get(state) as Node;
    return unsupported(
      this.place,
      `"${path.join('.')}", which names no state that is visible here`,
    );
  }

  private refuseCall(path: readonly string[]): never {
    return unsupported(this.place, `chart functions ("${path.join('.')}")`);
  }

  private refuseEvent(path: readonly string[]): never {
    const name = path.join('.');
    const isMessage = this.dataNamed(path)?.properties.get('message.isMessage') === '1';
    if (isMessage) unsupported(this.place, `messages ("${name}")`);
    return unsupported(this.place, `"${name}", which names no event that is visible here`);
  }
}
