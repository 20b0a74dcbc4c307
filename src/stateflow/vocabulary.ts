/** The identifiers, channels and records through which a chart process talks to the Simulator. */
import { eq, literal, or, variable } from '../circus/build';
import { InputError } from '../circus/diagnostics';
import { valueToTerm } from '../circus/evaluate';
import type { Scope } from '../circus/scope';
import type { Definition, Term } from '../circus/term';
import { BOOL, given } from '../circus/types';
import type { Value } from '../circus/values';
import { pathOf, statesWithin, type Chart, type ChartEvent } from './chart';
import { distinctNames } from './names';
import type { Fork, Node, Segment } from './structure';

export function stateId(node: Node | undefined): string {
  return node ? `${node.parent ? 's' : 'c'}_${node.name}` : 'no_state';
}

export function segmentId(segment: Segment | undefined): string {
  return segment ? `t_${segment.name}` : 'no_transition';
}

export function forkId(fork: Fork | undefined): string {
  return fork?.name ?? 'no_junction';
}

export function identifier(type: 'SID' | 'TID' | 'JID' | 'EID', name: string): Term {
  return literal(given(type), name);
}

/** The event with which a state executes, in the branches that take it as an input. */
export const CURRENT_EVENT = variable('ce', given('EID'));

export function isCurrent(events: readonly string[]): Term {
  return or(events.map((event) => eq(CURRENT_EVENT, identifier('EID', event))));
}

export function statusOf(node: Node): Term {
  return variable(`state_status.${node.name}`, BOOL);
}

export function recordedOf(node: Node): Term | undefined {
  return node.parent?.hasHistory ? variable(`state_history.${node.name}`, BOOL) : undefined;
}

export class Vocabulary {
  private readonly events: ReadonlyMap<ChartEvent, string>;

  constructor(
    chart: Chart,
    private readonly scope: Scope,
  ) {
    const events = statesWithin(chart.root).flatMap((state) => state.events);
    const qualified = ({ parent, name }: ChartEvent): string =>
      parent.parent ? `${pathOf(parent)}.${name}` : name;
    this.events = distinctNames(events, qualified);
  }

  get simulator(): Definition {
    return this.scope.definition('Simulator') ?? this.missing('Simulator');
  }

  eventId(event: ChartEvent): string {
    return `e_${this.events.get(event) as string}`;
  }

  /** A channel or a channel set that the Simulator's text declares. */
  term(name: string): Term {
    return this.scope.term(name) ?? this.missing(name);
  }

  record(schema: string, fields: Readonly<Record<string, Value>>): Term {
    const type = this.scope.type(schema);
    if (type?.kind !== 'record') return this.missing(schema);
    const values = type.fields.map(({ name }) => {
      const value = fields[name];
      if (value === undefined) this.fail(`a chart has no value for ${schema}.${name}`);
      return value;
    });
    return valueToTerm(values, type);
  }

  private missing(name: string): never {
    return this.fail(`it does not declare ${name}`);
  }

  private fail(reason: string): never {
    throw new InputError({ file: 'simulator.circus' }, reason);
  }
}
