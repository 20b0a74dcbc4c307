/** Change detection: `hasChanged`, `hasChangedFrom` and `hasChangedTo`. */
import { and, variable } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import { bitOf } from '../../circus/frame';
import { arg, type Term } from '../../circus/term';
import { isNumeric } from '../../circus/types';
import { unsupported } from '../findings';
import type { Call, Expression, Name } from '../label/syntax';
import { Names } from '../names';
import { asNumber, convertTo, equal, isLiteralOf, negation, operand } from './numbers';
import type { Operand } from './numbers';
import type { Resolver } from './resolver';

/** A value, and the variables that hold it as it was at the start of the last two wake-ups. */
interface Sample {
  readonly value: Term;
  readonly previous: Term;
  readonly current: Term;
}

export class Samples {
  private readonly known = new Map<Term, Sample>();
  private readonly names = new Names();

  of(value: Term, wish: string): Sample {
    let sample = this.known.get(value);
    if (!sample) {
      const name = this.names.fresh(wish);
      const at = (moment: string): Term => variable(`data_${moment}.${name}`, value.type);
      sample = { value, previous: at('previous'), current: at('current') };
      this.known.set(value, sample);
    }
    return sample;
  }

  all(): Sample[] {
    return [...this.known.values()];
  }
}

/** Scalar chart data, or an element of it at a fixed position. */
function sampleOf(value: Term, { context, place }: Resolver): Sample {
  const whole = value.op === 'index' && arg(value, 1).op === 'literal' ? arg(value, 0) : value;
  const isData = whole.name.startsWith('v_') && (context.data.mask() & bitOf(whole)) !== 0n;
  if (!isData || !isNumeric(value.type)) {
    unsupported(place, 'change detection on anything but scalar data or a fixed element');
  }
  return context.samples.of(value, whole.name.slice('v_'.length));
}

/** Nothing, unless the reference is one of these operators. `valueOf` translates its arguments. */
export function changeValue(
  reference: Name | Call,
  names: Resolver,
  valueOf: (expression: Expression) => Operand,
): Operand | undefined {
  const { place } = names;
  const [name, end] = /^hasChanged(From|To)?$/.exec(reference.path.join('.')) ?? [];
  if (!name || reference.kind !== 'call') return undefined;
  const [value, other] = reference.args.map((argument) => asNumber(valueOf(argument)).term);
  if (!value || reference.args.length !== (end ? 2 : 1)) {
    throw new InputError(place, `"${name}" has the wrong number of arguments`);
  }

  const { previous, current } = sampleOf(value, names);
  const hasChanged = negation(equal(previous, current));
  if (!other) return operand(hasChanged);
  if (other.type !== value.type && !isLiteralOf(value.type, other)) {
    unsupported(place, `"${name}" with a value of another type than its data`);
  }
  const isAtValue = equal(end === 'From' ? previous : current, convertTo(value.type, other));
  return operand(and([hasChanged, isAtValue]));
}
