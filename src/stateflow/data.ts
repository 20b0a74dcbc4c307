/** A chart's data as Circus variables and constants. Data that nothing uses is left unmodelled. */
import { assign, cast, channel, constant, input, numeral, prefix, variable } from '../circus/build';
import { InputError } from '../circus/diagnostics';
import { maskOf, type Mask } from '../circus/frame';
import { make, type Term } from '../circus/term';
import { BOOL, INT32, seqOf, type Type } from '../circus/types';
import { pathOf, portData, statesWithin, type Chart, type Data, type State } from './chart';
import type { DataLayout } from './chart-model';
import { describeMissing } from './code/expressions';
import { countOf, heldIn, memberOf, packed, reshaped, wholeConstant } from './code/values';
import type { Matrix, Value } from './code/values';
import type { DataOptions } from './data-options';
import { dataStoreOf } from './data-stores';
import { Declarations, declaredType, enumerationIn, sizeIn } from './declarations';
import { unsupported, type Findings } from './findings';
import { Names, distinctNames } from './names';
import { checkProperties, isOn } from './settings';
import { live, lookUp } from './structure';
import { Workspace } from './workspace';

export { declaredType } from './declarations';

type Scope = DataLayout['scope'] | 'constant';

export interface Datum {
  /** Its variables or, for a constant or a parameter, its literals. */
  readonly value: Value;
  readonly scope: Scope;
}

/** A variable of the chart's state. */
export interface Component {
  readonly layout: DataLayout;
  readonly initial: Term;
}

const SCOPES: ReadonlyMap<string, Scope> = new Map([
  ['INPUT_DATA', 'input'],
  ['OUTPUT_DATA', 'output'],
  ['LOCAL_DATA', 'local'],
  ['DATA_STORE_MEMORY_DATA', 'local'],
  ['CONSTANT_DATA', 'constant'],
  ['PARAMETER_DATA', 'constant'],
]);

/** All data that has a scope with a model. */
function declaredData(chart: Chart): Data[] {
  return live(statesWithin(chart.root)).flatMap((state) =>
    live(state.data).filter(({ scope }) => SCOPES.has(scope)),
  );
}

/** The inputs, outputs and locals whose type the chart leaves open. */
export function inheritedData(chart: Chart): Pick<DataLayout, 'name' | 'scope'>[] {
  return declaredData(chart).flatMap((data) => {
    const scope = SCOPES.get(data.scope);
    return !scope || scope === 'constant' || declaredType(data) ? [] : [{ name: data.name, scope }];
  });
}

/** An array takes as many elements as it has, so that its length never depends on an input. */
export function readInput({ scope, channel: port, variable: target, size }: DataLayout): Term[] {
  if (scope !== 'input' || port?.type.kind !== 'event') return [];
  const x = variable('x', port.type.fields[0] as Type);
  const { type } = target;
  const elementAt = (i: number, of: Type): Term => cast(of, make('index', [x, numeral(INT32, i)]));
  const value =
    type.kind === 'seq'
      ? make(
          'display',
          Array.from({ length: countOf(size ?? []) }, (_, i) => elementAt(i, type.element)),
          { type },
        )
      : cast(type, x);
  return [prefix(input(port, x), assign(target, value))];
}

export class DataTable {
  readonly workspace: Workspace;
  private readonly declarations: Declarations;
  private readonly known = new Map<Data, Datum>();
  private readonly components = new Map<Data | undefined, Component[]>();
  private readonly keptValues = new Map<string, Value>();
  private readonly inHand = new Set<Data>();
  private readonly names: ReadonlyMap<Data, string>;
  private readonly identifiers = new Names();

  constructor(
    private readonly chart: Chart,
    private readonly options: DataOptions,
    private readonly findings: Findings,
  ) {
    const qualified = ({ parent, name }: Data): string =>
      parent.parent ? `${pathOf(parent)}.${name}` : name;
    this.names = distinctNames(declaredData(chart), qualified, this.identifiers);
    const types = statesWithin(chart.root).flatMap(({ data }) => data.map(declaredType));
    this.workspace = new Workspace(
      options,
      new Set(types.flatMap((type) => enumerationIn(type) ?? [])),
      findings,
    );
    this.declarations = new Declarations(options, this.workspace, findings);
  }

  /** The ports, then the locals in use. Labels can settle types, so ask only after reading them. */
  variables(): Component[] {
    const ports = [...portData(this.chart, 'INPUT_DATA'), ...portData(this.chart, 'OUTPUT_DATA')];
    for (const data of ports) this.findings.attempt(() => this.datum(data));
    const owners = new Set([...ports, ...this.names.keys(), undefined]);
    return [...owners].flatMap((data) => this.components.get(data) ?? []);
  }

  /** The variables of the data met so far. */
  mask(): Mask {
    return maskOf([...this.components.values()].flat().map(({ layout }) => layout.variable));
  }

  /** `like` is about to be assigned to it, and settles what its declaration leaves open. */
  datum(data: Data, like?: Value): Datum {
    let datum = this.known.get(data);
    if (datum) return datum;
    if (this.inHand.has(data)) throw new InputError(data.place, 'its value depends on itself');
    this.inHand.add(data);
    try {
      datum = this.model(data, like);
    } finally {
      this.inHand.delete(data);
    }
    this.known.set(data, datum);
    return datum;
  }

  hasType(data: Data): boolean {
    return !!this.typeOf(data) || !!this.options.inheritedTypes?.has(this.keyOf(data));
  }

  /** The constant that the data starts as, which also shows its type and size. */
  initialOf(data: Data, like: Value | undefined): Value {
    const { place, properties } = data;
    checkProperties(data, 'data', this.findings);
    const evaluated = (text: string | undefined): Value | undefined =>
      text?.trim()
        ? this.workspace.evaluate(text, place, (path) => this.constantFor(data, path))
        : undefined;
    const store = this.storeOf(data);
    const extents = evaluated(
      `[${store?.get('Dimensions') ?? properties.get('props.array.size') ?? ''}]`,
    );
    const size = extents && sizeIn(extents, place);
    // Recent releases also set this on data that merely inherits its size.
    if (isOn(data, 'props.array.isDynamic') && countOf(size ?? []) > 1) {
      unsupported(place, 'arrays of variable size');
    }
    const first = evaluated(properties.get('props.array.firstIndex'));
    const isInput = /INPUT_DATA$/.test(data.scope);
    const isExternal = data.scope === 'PARAMETER_DATA' || isOn(data, 'initFromWorkspace');
    const initial = isExternal
      ? (this.workspace.variable([data.name], place) ??
        unsupported(place, describeMissing(data.name)))
      : evaluated(
          isInput ? '' : store ? store.get('InitialValue') : properties.get('props.initialValue'),
        );
    const value = this.declarations.initialOf({
      ...{ place, keys: [this.keyOf(data)], type: this.typeOf(data), initial, like, isInput },
      size,
      isTypedByUse: this.chart.language === 'MATLAB' && !store,
    });
    const firstIndex = first && wholeConstant(first, place, 'a first index');
    return value.kind === 'matrix' ? { ...value, firstIndex } : value;
  }

  /** Makes a temporary a component of the state. */
  addInternal(term: Term, initial: Matrix): void {
    this.add(
      undefined,
      { name: term.name, scope: 'local', variable: term, isInternal: true },
      initial,
    );
  }

  /** State that has no declaration, such as a persistent variable. It is made at its first use. */
  kept(owner: State, name: string, initial: (() => Value) | undefined): Value | undefined {
    const key = `${owner.id} ${name}`;
    if (initial && !this.keptValues.has(key)) {
      const value = reshaped(name, initial(), false, (leafName, leaf) => {
        const term = variable(`v_${this.identifiers.fresh(leafName)}`, packed(leaf).type);
        this.addInternal(term, leaf);
        return heldIn(term, leaf);
      });
      this.keptValues.set(key, value);
    }
    return this.keptValues.get(key);
  }

  /** The options name the chart's own data. A function's, or a constant, may share a name with it. */
  private keyOf({ name, parent, scope }: Data): string {
    return parent.kind === 'function' || scope === 'CONSTANT_DATA'
      ? `${parent.name}/${name}`
      : name;
  }

  private typeOf(data: Data): string | undefined {
    const store = this.storeOf(data);
    const stored = store?.get('OutDataTypeStr') ?? store?.get('DataType');
    return stored && !/^(auto$|inherit)/i.test(stored) ? stored : declaredType(data);
  }

  /** The parameters of its Data Store Memory block. */
  private storeOf({ scope, name, place }: Data): ReadonlyMap<string, string> | undefined {
    if (scope !== 'DATA_STORE_MEMORY_DATA') return undefined;
    const store =
      dataStoreOf(this.chart, name) ??
      unsupported(place, 'a data store that has no Data Store Memory block');
    if (store.othersWrite) unsupported(place, 'a data store that other blocks or charts may write');
    if (store.othersRead && !this.options.forSimulation) {
      unsupported(place, 'in a proof, a data store that other blocks read');
    }
    if (store.parameters.get('StateMustResolveToSignalObject') === 'on') {
      unsupported(place, 'a data store that resolves to a signal object');
    }
    return store.parameters;
  }

  private constantFor(user: Data, [name = '', ...fields]: readonly string[]): Value | undefined {
    const other = lookUp([name], user.parent, (state) => state.data);
    if (!other || other === user || SCOPES.get(other.scope) !== 'constant') return undefined;
    return memberOf(this.datum(other).value, fields, user.place);
  }

  private model(data: Data, like: Value | undefined): Datum {
    const [scope, base] = [SCOPES.get(data.scope), this.names.get(data)];
    if (!scope || !base || (data.parent.parent && scope.endsWith('put'))) {
      const kind = data.scope
        .replace(/_DATA$/, '')
        .replaceAll('_', ' ')
        .toLowerCase();
      return unsupported(data.place, `${kind} data in this position`);
    }
    const initial = this.initialOf(data, like);
    if (scope === 'constant') {
      const isTable = initial.kind === 'matrix' && initial.elements.length > 1;
      return {
        scope,
        value: isTable ? { ...initial, whole: constant(`k_${base}`, packed(initial)) } : initial,
      };
    }
    const value = reshaped(data.name, initial, scope === 'input', (name, leaf) => {
      const identifier =
        name === data.name ? base : this.identifiers.fresh(base + name.slice(data.name.length));
      const term = variable(`v_${identifier}`, packed(leaf).type);
      const isPredicate = scope === 'input' && leaf.elements[0]?.isBoolean;
      const carried = isPredicate ? (term.type.kind === 'seq' ? seqOf(BOOL) : BOOL) : term.type;
      const port =
        scope === 'local' ? undefined : channel(`${scope.charAt(0)}_${identifier}`, [carried]);
      this.add(data, { name, scope, variable: term, channel: port }, leaf);
      return { ...heldIn(term, leaf), firstIndex: leaf.firstIndex };
    });
    return { scope, value };
  }

  private add(
    owner: Data | undefined,
    known: Pick<DataLayout, 'name' | 'scope' | 'variable'> & Partial<DataLayout>,
    initial: Matrix,
  ): void {
    const [first, second] = initial.elements;
    const layout: DataLayout = {
      ...{ channel: undefined, isBoolean: !!first?.isBoolean, ...known },
      ...(second && { size: initial.size }),
      ...(first?.enumeration && { enumeration: first.enumeration.name }),
    };
    this.components.set(owner, [
      ...(this.components.get(owner) ?? []),
      { layout, initial: packed(initial) },
    ]);
  }
}
