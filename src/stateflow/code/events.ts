/** Triggers and broadcasts. */
import { assign, numeral, operate } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import { ancestry, type ChartEvent, type State } from '../chart';
import { OCCASIONS } from '../event-table';
import { unsupported } from '../findings';
import type { Call, Name, Trigger } from '../label/syntax';
import { isOn } from '../settings';
import type { Node } from '../structure';
import { stateId } from '../vocabulary';
import { describeUnknown } from './expressions';
import type { Resolver } from './resolver';
import { doing, type Step } from './steps';

const IMPLICIT_RULES = {
  enter: 'enter(S) executes the whole chart, after the entry action of S and before its children',
  exit: 'exit(S) executes the whole chart, once S is inactive',
  change: 'change(x) executes the whole chart, after each assignment to x',
};

function refuse(path: readonly string[], names: Resolver): never {
  const [name, data] = [path.join('.'), names.data(path)];
  if (data && isOn(data, 'message.isMessage')) unsupported(names.place, `messages ("${name}")`);
  return unsupported(names.place, `"${name}", which names no event visible here`);
}

/** The oldest charts name a state alone, wherever it is, if no other has its name. */
function stateNamed({ path }: Name, names: Resolver): Node {
  const named = (node: Node): boolean => !!node.parent && node.state.name === path.join('.');
  const [only, other] = [...names.context.nodes.values()].filter(named);
  return only && !other ? only : names.node(path);
}

/** `enter(S)`, `exit(S)` or `change(x)`. */
function implicitEvent(trigger: Call, names: Resolver): string {
  const { place, context } = names;
  const occasion = OCCASIONS.get(trigger.path.join('.'));
  if (!occasion) unsupported(place, describeUnknown(trigger));
  const [subject, extra] = trigger.args;
  if (subject?.kind !== 'name' || extra) {
    throw new InputError(place, `"${occasion}" takes the name of one state or data object`);
  }
  context.findings.unconfirmed(place, IMPLICIT_RULES[occasion]);
  if (occasion !== 'change') return context.events.await(occasion, stateNamed(subject, names));
  const data = names.data(subject.path);
  if (data?.scope === 'LOCAL_DATA' || data?.scope === 'OUTPUT_DATA') {
    return context.events.await(occasion, data);
  }
  return unsupported(place, 'a change event of anything but local or output data');
}

/** The identifiers of the events that a name stands for, in a trigger or a temporal operator. */
export function eventsOf(trigger: Trigger, names: Resolver): readonly string[] {
  if (trigger.kind === 'call') return [implicitEvent(trigger, names)];
  const { path } = trigger;
  const { events, vocabulary, findings } = names.context;
  const event = names.event(path);
  if (event?.scope === 'OUTPUT_EVENT') {
    unsupported(names.place, `waiting for the output event ${event.name}`);
  }
  if (event) return [vocabulary.eventId(event)];
  if (!/^(tick|wakeup)$/.test(path.join('.'))) refuse(path, names);
  if (events.hasInput) findings.unconfirmed(names.place, 'every input event is also a tick');
  return events.wakeUps;
}

/** `send(E)`, `send(E, S)`, `send(S.E)`, or a bare `E` or `S.E`. */
export function broadcastStep(command: Name | Call, names: Resolver): Step {
  if (command.kind === 'name') return broadcast(command.path, undefined, names);
  const [event, receiver, ...rest] = command.args;
  if (event?.kind !== 'name' || (receiver && receiver.kind !== 'name') || rest.length > 0) {
    throw new InputError(names.place, '"send" takes an event and, if it is directed, a state');
  }
  return broadcast(event.path, receiver && names.node(receiver.path), names);
}

function mayBeInactive(receiver: Node, sender: State): boolean {
  const active = ancestry(sender);
  return receiver.lineage.some(({ state, parent }) => !active.includes(state) && !parent?.parallel);
}

function sendOut(event: ChartEvent, directedAt: Node | undefined, names: Resolver): Step {
  if (event.scope === 'INPUT_EVENT' || directedAt) {
    const what = directedAt ? 'directed broadcast of the port' : 'broadcast of the input';
    unsupported(names.place, `a ${what} event ${event.name}`);
  }
  const pending = names.context.events.pending(event);
  return doing(assign(pending, operate('add', pending, numeral(pending.type, 1))));
}

function broadcast(path: readonly string[], directedAt: Node | undefined, names: Resolver): Step {
  const { place } = names;
  const { nodes, findings, vocabulary } = names.context;
  const event =
    (directedAt && names.event(path, directedAt.state)) ?? names.event(path) ?? refuse(path, names);
  if (event.scope !== 'LOCAL_EVENT') return sendOut(event, directedAt, names);
  const receiver =
    directedAt ??
    nodes.get(event.parent) ??
    unsupported(place, 'a broadcast of an event that belongs to a box or a function');
  if (!directedAt && path.length === 1 && receiver.parent) {
    findings.unconfirmed(place, "a broadcast of a state's own event executes that state only");
  }
  if (names.owner.kind === 'function') {
    findings.unconfirmed(place, 'an early return inside a function ends the action that called it');
  } else if (mayBeInactive(receiver, names.owner)) {
    findings.unconfirmed(place, 'a broadcast to a state that is not active does nothing');
  }
  if (!receiver.parent && receiver.children.length === 0) {
    unsupported(place, 'a broadcast in a chart that has no states');
  }
  names.context.events.receivers.add(receiver);
  const fields = { event: vocabulary.eventId(event), receiver: stateId(receiver) };
  return { kind: 'broadcast', record: vocabulary.record('BROADCAST', fields) };
}
