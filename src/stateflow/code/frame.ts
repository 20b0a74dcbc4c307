/** The values in reach of one action or function call: chart data, and its own temporaries. */
import { variable } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import type { Term } from '../../circus/term';
import { DOUBLE, INTEGER, UINT8 } from '../../circus/types';
import type { Data } from '../chart';
import { declaredType, typeOfOperand } from '../data';
import { unsupported } from '../findings';
import type { Call, Expression, Name } from '../label/syntax';
import { checkProperties } from '../settings';
import { statusOf } from '../vocabulary';
import { changeValue } from './changes';
import { describeUnknown, typeNamed, type Meanings } from './expressions';
import type { DataType, Operand } from './numbers';
import type { Resolver } from './resolver';
import { temporalValue } from './temporal';

const TEMPORARY_SCOPE = /^(FUNCTION_INPUT|FUNCTION_OUTPUT|TEMPORARY)_DATA$/;

export class Frame implements Meanings {
  readonly temporaries = new Map<string, Operand>();
  /** Arguments that are text. They exist only while a call is being expanded. */
  readonly texts = new Map<string, string>();

  constructor(private readonly names: Resolver) {}

  valueOf({ kind, path }: Name | Call): Operand | undefined {
    const { names } = this;
    const name = path.join('.');
    if (this.texts.has(name)) unsupported(names.place, 'strings');
    const data = names.data(path);
    const value = this.temporaries.get(name) ?? (data && names.context.data.datum(data).value);
    if (value && kind === 'call') unsupported(names.place, `arrays (an element of ${name})`);
    if (!value && names.function(path)) {
      unsupported(names.place, `chart functions inside expressions ("${name}")`);
    }
    return value;
  }

  isActive(path: readonly string[]): Term {
    return statusOf(this.names.node(path));
  }

  temporal(reference: Name | Call, valueOf: (e: Expression) => Operand): Operand | undefined {
    const { names } = this;
    return temporalValue(reference, names, valueOf) ?? changeValue(reference, names, valueOf);
  }

  /** Whether the name stands for a value here, whatever function has it too. */
  hides({ path }: Name | Call): boolean {
    const name = path.join('.');
    return this.temporaries.has(name) || this.texts.has(name) || !!this.names.data(path);
  }

  /** The text of an expression, if it is made of strings alone. */
  textOf(expression: Expression): string | undefined {
    if (expression.kind === 'text') return expression.value;
    if (expression.kind === 'name') return this.texts.get(expression.path.join('.'));
    if (expression.kind !== 'binary' || expression.operator !== '+') return undefined;
    const [left, right] = [this.textOf(expression.left), this.textOf(expression.right)];
    return left === undefined || right === undefined ? undefined : left + right;
  }

  /** The variable that an assignment of `value` to `target` writes. */
  destination(target: Name, value: Operand): Operand {
    const { names } = this;
    const name = target.path.join('.');
    if (this.texts.has(name)) unsupported(names.place, 'strings');
    const known = this.temporaries.get(name);
    if (known) return known;
    const data = names.data(target.path);
    if (data && !TEMPORARY_SCOPE.test(data.scope)) return this.chartData(data, value);

    const { forSimulation, dialect } = names.context;
    if (dialect.language === 'C' || target.path.length > 1) {
      unsupported(names.place, describeUnknown(target));
    }
    if (!forSimulation) unsupported(names.place, `temporary variables in a proof ("${name}")`);
    if (names.owner.kind !== 'function') {
      names.context.findings.unconfirmed(names.place, 'a temporary lasts for one action only');
    }
    return this.declare(name, value);
  }

  /** Makes a temporary, of its declared type or else of the type of its first value. */
  declare(name: string, first: Operand): Operand {
    const { names } = this;
    const data = names.data([name]);
    const declared = data && TEMPORARY_SCOPE.test(data.scope) ? this.typeOf(data) : undefined;
    const type = declared ?? typeOfOperand(first);
    const held = type === 'boolean' ? UINT8 : type === INTEGER ? DOUBLE : type;
    const term = variable(names.context.temporaries.fresh(`tmp_${name}`), held);
    const temporary = { term, isBoolean: type === 'boolean' };
    this.temporaries.set(name, temporary);
    return temporary;
  }

  private typeOf(data: Data): DataType | undefined {
    checkProperties(data, 'data', this.names.context.findings);
    const text = declaredType(data);
    if (text === undefined) return undefined;
    return typeNamed(text) ?? unsupported(data.place, `the type "${text}"`);
  }

  private chartData(data: Data, value: Operand): Operand {
    const { place, context } = this.names;
    const datum = context.data.datum(data);
    const { layout } = datum;
    if (!layout || layout.scope === 'input') {
      throw new InputError(
        place,
        `it assigns to the ${layout ? 'input' : 'constant'} ${data.name}`,
      );
    }
    const assigned = typeOfOperand(value);
    if (datum.isTypeAssumed && assigned !== DOUBLE && assigned !== INTEGER) {
      const other = assigned === 'boolean' ? assigned : assigned.name;
      context.findings.warn(place, `${data.name} is taken to be double, but may inherit ${other}`);
    }
    return datum.value;
  }
}
