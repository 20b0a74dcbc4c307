/** Temporal logic: `after`, `before`, `at`, `every`, `temporalCount` and `elapsed`. */
import { FALSE, TRUE, and, cast, eq, literal, numeral } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import type { Term } from '../../circus/term';
import { DOUBLE, INTEGER, machine } from '../../circus/types';
import { COUNTING_RULE } from '../counters';
import { unsupported } from '../findings';
import { ceiling, fractionOf, numberOf, quotient, type Fraction } from '../fraction';
import type { Call, Expression, Name } from '../label/syntax';
import type { Node } from '../structure';
import { entersAtStart } from '../wake-up';
import { eventsOf } from './events';
import { apply, asNumber, clampTo, convertTo, operand, type Operand } from './numbers';
import type { Resolver } from './resolver';

const TESTS = ['after', 'before', 'at', 'every'];
const UNITS: ReadonlyMap<string, bigint> = new Map([
  ['sec', 1n],
  ['msec', 1_000n],
  ['usec', 1_000_000n],
]);
const SECONDS: Name = { kind: 'name', path: ['sec'] };
const ZERO = numeral(INTEGER, 0);

/** A counter, and how much it counts in one unit of time, if it counts time. */
interface Count {
  readonly counter: Term;
  readonly rate: Fraction | undefined;
}

export function isTemporalTest({ kind, path }: Name | Call): boolean {
  return kind === 'call' && TESTS.includes(path.join('.'));
}

function perSecond(base: Expression, names: Resolver): bigint | undefined {
  if (base.kind !== 'name' || names.event(base.path)) return undefined;
  return UNITS.get(base.path.join('.'));
}

function referenceOf(base: Expression | undefined, names: Resolver): Name | Call {
  if (base?.kind === 'name' || base?.kind === 'call') return base;
  throw new InputError(names.place, 'a temporal operator needs an event or a unit of time');
}

/** The events that a temporal trigger waits for. Time passes whatever the event is. */
export function baseEventsOf({ args }: Call, names: Resolver): readonly string[] | undefined {
  const base = referenceOf(args[1], names);
  return perSecond(base, names) ? undefined : eventsOf(base, names);
}

function ownerOf({ timing, place }: Resolver): Node {
  const [owner, other] = timing?.owners ?? [];
  if (other) unsupported(place, 'temporal logic on a path that has several sources');
  return owner ?? unsupported(place, 'temporal logic in a function, or on a path with no source');
}

function countOf(base: Name | Call, names: Resolver): Count {
  const { counters, events } = names.context;
  const owner = ownerOf(names);
  const units = perSecond(base, names);
  if (!units) {
    const counted = eventsOf(base, names);
    const isTick = counted.join() === events.wakeUps.join();
    // Generated code counts a tick as the chart wakes. A broadcast or an exit action can tell.
    const isSeenEarly = events.hasLocal || names.timing?.isExit;
    if (isTick && isSeenEarly && !events.hasInput) {
      return { counter: counters.counter(owner, 'clock', []), rate: undefined };
    }
    if (names.timing?.isExit) names.context.findings.unconfirmed(names.place, COUNTING_RULE);
    const kind = isTick ? 'ticks' : `count_${counted.join('_')}`;
    return { counter: counters.counter(owner, kind, counted), rate: undefined };
  }
  // Ticks tell the time only if the state is sure to have executed once in each step so far.
  const isEarly = entersAtStart(owner.lineage[0] as Node);
  const isInStep = !events.hasLocal && !events.hasInput && !isEarly && !names.timing?.isExit;
  if (isEarly) {
    const rule = 'no time passes between the entry at initialisation and the first step';
    names.context.findings.unconfirmed(names.place, rule);
  }
  const counter = isInStep
    ? counters.counter(owner, 'ticks', events.wakeUps)
    : counters.counter(owner, 'clock', []);
  return { counter, rate: quotient({ top: 1n, bottom: units }, counters.secondsPerStep()) };
}

/** The count at which `n` is reached: in ℤ where that is exact, and otherwise as a double. */
function thresholdOf(n: Term, { rate }: Count, names: Resolver): Term {
  const { type, value } = n;
  if (n.op === 'literal' && Number.isFinite(Number(value))) {
    const exact =
      type.kind === 'float'
        ? fractionOf(value as number, type.bits)
        : { top: value as bigint, bottom: 1n };
    const count = rate ? quotient(exact, { top: rate.bottom, bottom: rate.top }) : exact;
    if (!rate && count.bottom !== 1n) unsupported(names.place, 'a count that is not whole');
    return literal(INTEGER, ceiling(count));
  }
  // Generated code drops the fraction of a variable count, and rounds a variable time up.
  if (!rate) {
    return type.kind === 'float' ? apply('floor', convertTo(DOUBLE, n)) : convertTo(INTEGER, n);
  }
  if (type.kind !== 'float' && rate.bottom === 1n) {
    return scaled(convertTo(INTEGER, n), literal(INTEGER, rate.top));
  }
  if (rate.bottom !== 1n) {
    const rule = 'a variable time is multiplied by the number of steps in a unit, as a double';
    names.context.findings.unconfirmed(names.place, rule);
  }
  return apply('ceil', scaled(convertTo(DOUBLE, n), literal(DOUBLE, numberOf(rate))));
}

function scaled(term: Term, factor: Term): Term {
  return Number(factor.value) === 1 ? term : apply('mul', term, factor);
}

function test(operator: string, counter: Term, threshold: Term): Term {
  const count = cast(threshold.type, counter);
  const isWhole = threshold.type === INTEGER;
  if (operator === 'after') return apply('ge', count, threshold);
  if (operator === 'before') return apply('lt', count, threshold);
  if (operator === 'at') return apply(isWhole ? 'eq' : 'ieeeEq', count, threshold);
  const positive = apply('gt', threshold, numeral(threshold.type, 0));
  if (positive === FALSE) return FALSE;
  const remainder = apply('rem', count, threshold);
  return and([
    ...(positive === TRUE ? [] : [positive]),
    apply('gt', counter, ZERO),
    isWhole ? eq(remainder, ZERO) : apply('ieeeEq', remainder, numeral(DOUBLE, 0)),
  ]);
}

function reading({ counter, rate }: Count, { context, place }: Resolver): Term {
  if (rate) {
    context.findings.unconfirmed(place, 'elapsed time is the number of steps times their length');
    const length = numberOf({ top: rate.bottom, bottom: rate.top });
    return scaled(cast(DOUBLE, counter), literal(DOUBLE, length));
  }
  if (context.dialect.language === 'MATLAB') return cast(DOUBLE, counter);
  context.findings.unconfirmed(place, 'in a C chart "temporalCount" is an int32 that saturates');
  return clampTo(machine(true, 32), counter);
}

/** Nothing, unless the reference is a temporal operator. `valueOf` translates its argument. */
export function temporalValue(
  reference: Name | Call,
  names: Resolver,
  valueOf: (expression: Expression) => Operand,
): Operand | undefined {
  const name = reference.path.join('.');
  const args = reference.kind === 'call' ? reference.args : [];
  const isReading = reference.kind === 'call' && (name === 'temporalCount' || name === 'elapsed');
  if (name === 'et' && args.length === 0) return operand(reading(countOf(SECONDS, names), names));
  if (!isReading && !isTemporalTest(reference)) return undefined;
  if (args.length !== (isReading ? 1 : 2)) {
    throw new InputError(names.place, `"${name}" has the wrong number of arguments`);
  }

  const count = countOf(referenceOf(args.at(-1), names), names);
  if (isReading) return operand(reading(count, names));
  if (count.rate && (name === 'at' || name === 'every')) {
    const rule = '"at" and "every" round their time up to a whole number of steps';
    names.context.findings.unconfirmed(names.place, rule);
  }
  const n = asNumber(valueOf(args[0] as Expression)).term;
  return operand(test(name, count.counter, thresholdOf(n, count, names)));
}
