/** Triggers and broadcasts. */
import { InputError } from '../../circus/diagnostics';
import { ancestry, type State } from '../chart';
import { unsupported } from '../findings';
import type { Call, Name, Trigger } from '../label/syntax';
import { isOn } from '../settings';
import type { Node } from '../structure';
import { stateId } from '../vocabulary';
import { describeUnknown } from './expressions';
import type { Resolver } from './resolver';
import type { Step } from './steps';

const IMPLICIT_EVENT = /^(tick|wakeup|enter|en|exit|ex|change|chg)$/;

function refuse(path: readonly string[], names: Resolver): never {
  const [name, data] = [path.join('.'), names.data(path)];
  if (IMPLICIT_EVENT.test(name)) unsupported(names.place, `implicit events ("${name}")`);
  if (data && isOn(data, 'message.isMessage')) unsupported(names.place, `messages ("${name}")`);
  return unsupported(names.place, `"${name}", which names no event visible here`);
}

/** The identifiers of the events that a name stands for, in a trigger or a temporal operator. */
export function eventsOf(trigger: Trigger, names: Resolver): readonly string[] {
  const { kind, path } = trigger;
  const { events, vocabulary } = names.context;
  if (kind === 'call' && !IMPLICIT_EVENT.test(path.join('.'))) {
    unsupported(names.place, describeUnknown(trigger));
  }
  const event = kind === 'name' ? names.event(path) : undefined;
  if (event) return [vocabulary.eventId(event)];
  return /^(tick|wakeup)$/.test(path.join('.')) ? events.wakeUps : refuse(path, names);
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

function broadcast(path: readonly string[], directedAt: Node | undefined, names: Resolver): Step {
  const { place } = names;
  const { nodes, findings, vocabulary } = names.context;
  const event =
    (directedAt && names.event(path, directedAt.state)) ?? names.event(path) ?? refuse(path, names);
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
  const fields = { event: vocabulary.eventId(event), receiver: stateId(receiver) };
  return { kind: 'broadcast', record: vocabulary.record('BROADCAST', fields) };
}
