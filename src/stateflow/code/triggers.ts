/** The triggers of a segment or of an `on` action: the events they wait for, and what they test. */
import { and, or } from '../../circus/build';
import type { Term } from '../../circus/term';
import type { Call, Expression, Trigger } from '../label/syntax';
import { isCurrent } from '../vocabulary';
import { eventsOf } from './events';
import type { Resolver } from './resolver';
import { conditionOf } from './statements';
import { summaryOf, type Step } from './steps';
import { baseEventsOf, isTemporalTest } from './temporal';

interface Alternative {
  /** Absent if any event will do. */
  readonly events: readonly string[] | undefined;
  /** The temporal operator, if it is one. */
  readonly count: Expression | undefined;
}

function alternativeOf(trigger: Trigger, names: Resolver): Alternative {
  return isTemporalTest(trigger)
    ? { events: baseEventsOf(trigger as Call, names), count: trigger }
    : { events: eventsOf(trigger, names), count: undefined };
}

function joined(operator: string, parts: readonly Expression[]): Expression | undefined {
  if (parts.length === 0) return undefined;
  return parts.reduce((left, right) => ({ kind: 'binary', operator, left, right }));
}

export class Triggers {
  private readonly alternatives: readonly Alternative[];

  constructor(
    triggers: readonly Trigger[],
    private readonly names: Resolver,
  ) {
    const { findings } = names.context;
    this.alternatives = triggers.flatMap(
      (trigger) => findings.attempt(() => alternativeOf(trigger, names)) ?? [],
    );
  }

  /** None if any event will do. */
  get events(): string[] {
    if (this.alternatives.some(({ events }) => !events)) return [];
    return [...new Set(this.alternatives.flatMap(({ events }) => events ?? []))];
  }

  /** Whether it depends on the event which counts have to be tested. */
  get isMixed(): boolean {
    const { alternatives } = this;
    const awaited = new Set(alternatives.map(({ events }) => events?.join()));
    return awaited.size > 1 && alternatives.some(({ count }) => count);
  }

  /** The condition, with the tests of counts before it. Those of a mixed trigger are left out. */
  before(condition: Expression | undefined): Expression | undefined {
    const counts = this.alternatives.flatMap(({ count }) => count ?? []);
    const isTested = !this.isMixed && counts.length === this.alternatives.length;
    const parts = [isTested ? joined('||', counts) : undefined, condition];
    return joined(
      '&&',
      parts.filter((part) => part !== undefined),
    );
  }

  /** Whether the trigger fires on `CURRENT_EVENT`, and the steps that have to come first. */
  test(): { holds: Term; check: Step[] } {
    const { names } = this;
    const check: Step[] = [];
    const tests = this.alternatives.map(({ events, count }) => {
      const counted = count && names.context.findings.attempt(() => conditionOf(count, names));
      if (counted && summaryOf(counted.check).writes !== 0n) {
        names.context.findings.unsupported(
          names.place,
          'a call that may fail or change data, in a count',
        );
      }
      check.push(...(counted?.check ?? []));
      return and([...(events ? [isCurrent(events)] : []), ...(counted ? [counted.holds] : [])]);
    });
    return { holds: or(tests), check };
  }
}
