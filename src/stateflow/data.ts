/** A chart's data as Circus variables and constants. Data that nothing uses is left unmodelled. */
import { channel, numeral, variable } from '../circus/build';
import { InputError } from '../circus/diagnostics';
import type { Term } from '../circus/term';
import { BOOL, DOUBLE, UINT8 } from '../circus/types';
import { pathOf, portData, statesWithin, type Chart, type Data } from './chart';
import type { DataLayout } from './chart-model';
import { Translator, typeNamed, type Meanings } from './code/expressions';
import { MatlabArithmetic } from './code/matlab-arithmetic';
import type { DataType, Operand } from './code/numbers';
import { unsupported, type Findings } from './findings';
import { MATLAB, parseExpression } from './label/labels';
import { distinctNames } from './names';
import { checkProperties } from './settings';
import { live, lookUp } from './structure';

export interface Datum {
  /** Its variable or, for a constant, its literal. */
  readonly value: Operand;
  readonly type: DataType;
  /** Whether the type is `double` only because nothing says otherwise. */
  readonly isTypeAssumed: boolean;
  readonly initial: Term;
  /** Absent for a constant. */
  readonly layout: DataLayout | undefined;
}

const SCOPES: ReadonlyMap<string, DataLayout['scope'] | 'constant'> = new Map([
  ['INPUT_DATA', 'input'],
  ['OUTPUT_DATA', 'output'],
  ['LOCAL_DATA', 'local'],
  ['CONSTANT_DATA', 'constant'],
]);

/** All data outside functions that has a scope with a model. */
function declaredData(chart: Chart): Data[] {
  return live(statesWithin(chart.root))
    .filter(({ kind }) => kind !== 'function')
    .flatMap((state) => live(state.data).filter(({ scope }) => SCOPES.has(scope)));
}

export function declaredType({ properties }: Data): string | undefined {
  const text = properties.get('dataType')?.trim();
  if (text) return /^inherit/i.test(text) ? undefined : text;
  // The oldest files have no `dataType`. Elsewhere `primitive` may be a placeholder.
  if (properties.get('props.type.method') === 'SF_INHERITED_TYPE') return undefined;
  const primitive = properties.get('props.type.primitive') ?? 'double';
  return primitive.replace(/^SF_|_TYPE$/g, '').toLowerCase();
}

/** The inputs, outputs and locals whose type the chart leaves open. */
export function inheritedData(chart: Chart): Pick<DataLayout, 'name' | 'scope'>[] {
  return declaredData(chart).flatMap((data) => {
    const scope = SCOPES.get(data.scope);
    return !scope || scope === 'constant' || declaredType(data) ? [] : [{ name: data.name, scope }];
  });
}

export function typeOfOperand({ term, isBoolean }: Operand): DataType {
  return isBoolean ? 'boolean' : term.type;
}

export class DataTable {
  private readonly known = new Map<Data, Datum>();
  private readonly inHand = new Set<Data>();
  private readonly names: ReadonlyMap<Data, string>;

  constructor(
    private readonly chart: Chart,
    private readonly inheritedTypes: ReadonlyMap<string, DataType>,
    private readonly findings: Findings,
  ) {
    const qualified = ({ parent, name }: Data): string =>
      parent.parent ? `${pathOf(parent)}.${name}` : name;
    this.names = distinctNames(declaredData(chart), qualified);
    for (const data of this.ports()) findings.attempt(() => this.datum(data));
  }

  /** The ports, then the locals in use. */
  variables(): (Datum & { readonly layout: DataLayout })[] {
    const locals = [...this.names.keys()].filter(({ scope }) => scope === 'LOCAL_DATA');
    return [...this.ports(), ...locals].flatMap((data) => {
      const datum = this.known.get(data);
      return datum?.layout ? [{ ...datum, layout: datum.layout }] : [];
    });
  }

  datum(data: Data): Datum {
    let datum = this.known.get(data);
    if (datum) return datum;
    if (this.inHand.has(data)) throw new InputError(data.place, 'its value depends on itself');
    this.inHand.add(data);
    try {
      datum = this.model(data);
    } finally {
      this.inHand.delete(data);
    }
    this.known.set(data, datum);
    return datum;
  }

  private ports(): Data[] {
    return [...portData(this.chart, 'INPUT_DATA'), ...portData(this.chart, 'OUTPUT_DATA')];
  }

  private model(data: Data): Datum {
    const { place } = data;
    checkProperties(data, 'data', this.findings);
    const [scope, name] = [SCOPES.get(data.scope), this.names.get(data)];
    if (!scope || !name || (data.parent.parent && scope.endsWith('put'))) {
      const kind = data.scope
        .replace(/_DATA$/, '')
        .replaceAll('_', ' ')
        .toLowerCase();
      return unsupported(place, `${kind} data`);
    }
    const translator = this.initialiser(data);
    const text = scope === 'input' ? '' : (data.properties.get('props.initialValue') ?? '').trim();
    const given = text ? translator.value(parseExpression(text, MATLAB, place)) : undefined;
    if (translator.takeHazards().length > 0) unsupported(place, `the initial value ${text}`);

    const found = this.typeOf(data, given);
    const type = found ?? DOUBLE;
    const isBoolean = type === 'boolean';
    const held = isBoolean ? UINT8 : type;
    const initial = given ? translator.stored(type, given) : numeral(held, 0);
    const common = { type, initial, isTypeAssumed: !found };
    if (scope === 'constant') {
      return { ...common, value: { term: initial, isBoolean }, layout: undefined };
    }
    const term = variable(`v_${name}`, held);
    const carried = scope === 'input' && isBoolean ? BOOL : held;
    const port = scope === 'local' ? undefined : channel(`${scope.charAt(0)}_${name}`, [carried]);
    const layout = { name: data.name, scope, variable: term, isBoolean, channel: port };
    return { ...common, value: { term, isBoolean }, layout };
  }

  private typeOf(data: Data, initial: Operand | undefined): DataType | undefined {
    const declared = declaredType(data);
    if (declared) return typeNamed(declared) ?? unsupported(data.place, `the type "${declared}"`);
    const supplied =
      data.scope === 'CONSTANT_DATA' ? undefined : this.inheritedTypes.get(data.name);
    const ofInitial = initial && typeOfOperand(initial);
    return supplied ?? (ofInitial === DOUBLE ? undefined : ofInitial);
  }

  /** Initial values are MATLAB expressions in charts of either language. */
  private initialiser(data: Data): Translator {
    const { findings } = this;
    const refuse = (): never => unsupported(data.place, 'an initial value that is not a constant');
    const meanings: Meanings = {
      isActive: refuse,
      valueOf: ({ kind, path }) => {
        const other = lookUp(path, data.parent, (state) => state.data);
        if (!other || other === data) return undefined;
        const datum = this.datum(other);
        return kind === 'call' || datum.layout ? refuse() : datum.value;
      },
    };
    const rules = { dialect: MATLAB, arithmetic: new MatlabArithmetic(true), findings };
    return new Translator(rules, meanings, data.place);
  }
}
