/** Writes small charts as .mdl text, each port wired to a root Inport or Outport of its name. */
import type { Chart } from '../chart';
import type { ModelFile } from '../file/layouts';
import { readModel, selectChart } from '../read-model';

type Scalar = string | number | undefined;

/** Properties as the file spells them. A nested object is a group. */
export interface Fields {
  readonly [key: string]: Scalar | Fields;
}

/** By name: a type such as `uint8`, with an initial value as in `uint8 = 3`, or raw properties. */
export type Declarations = Readonly<Record<string, string | Fields>>;

export interface ChartSpec {
  readonly inputs?: Declarations;
  readonly outputs?: Declarations;
  readonly locals?: Declarations;
  readonly constants?: Declarations;
  readonly events?: readonly string[];
  readonly parallel?: boolean;
  readonly language?: 'C' | 'MATLAB';
  readonly saturate?: boolean;
  /** Simulink's version. */
  readonly version?: number;
  readonly properties?: Fields;
}

export interface StateSpec {
  readonly parent?: string;
  /** Whether its children are parallel. They run in the order in which they are added. */
  readonly parallel?: boolean;
  readonly en?: string;
  readonly du?: string;
  readonly ex?: string;
  /** The whole label, in place of the name and the three actions. */
  readonly label?: string;
  readonly properties?: Fields;
}

export interface TransitionSpec {
  readonly inner?: boolean;
  /** The state that it is drawn in, or `''` for the chart, if not the lowest around both ends. */
  readonly container?: string;
  readonly properties?: Fields;
}

interface Item {
  readonly id: number;
  readonly parent: Item | undefined;
  readonly parallel?: boolean;
}

function section(kind: string, fields: Fields, inner: readonly string[] = []): string {
  const rows = Object.entries(fields).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'object') return [section(key, value)];
    const isBare = typeof value === 'number' || /^(\[[-\d. ]*\]|[A-Z]+_[A-Z_]+)$/.test(value);
    return [`${key} ${isBare ? value : JSON.stringify(value)}`];
  });
  return `${kind} {\n${[...rows, ...inner].join('\n').replace(/^/gm, '  ')}\n}`;
}

function lineage(item: Item): Item[] {
  return item.parent ? [...lineage(item.parent), item] : [item];
}

function dataFields(declaration: string | Fields): Fields {
  if (typeof declaration !== 'string') return declaration;
  const [dataType, initialValue] = declaration.split(' = ');
  return { dataType, props: { initialValue } };
}

export class ChartBuilder {
  private readonly root: Item;
  private readonly items = new Map<string, Item>();
  private readonly sections: string[] = [];
  private readonly counts = new Map<string, number>();
  private lastId = 2;

  constructor(
    private readonly model: string,
    private readonly spec: ChartSpec = {},
  ) {
    this.root = { id: 2, parent: undefined, parallel: spec.parallel };
    const { inputs, outputs, locals, constants } = spec;
    const groups = { INPUT: inputs, OUTPUT: outputs, LOCAL: locals, CONSTANT: constants };
    for (const [scope, group] of Object.entries(groups)) {
      for (const [name, declaration] of Object.entries(group ?? {})) {
        this.object('data', { name, scope: `${scope}_DATA`, ...dataFields(declaration) });
      }
    }
    for (const name of spec.events ?? []) this.object('event', { name, scope: 'LOCAL_EVENT' });
  }

  /** Other calls refer to the state by `key`. Its name is the part of the key after any dot. */
  state(key: string, { en, du, ex, ...spec }: StateSpec = {}): this {
    const parent = this.item(spec.parent);
    const actions = Object.entries({ en, du, ex }).filter(([, code]) => code);
    const lines = [key.replace(/.*\./, ''), ...actions.map((action) => action.join(': '))];
    const rank = this.count(`children of ${parent.id}`);
    this.add('state', {
      labelString: spec.label ?? lines.join('\n'),
      position: `[${200 * rank} ${100 * lineage(parent).length} 170 80]`,
      treeNode: `[${parent.id} 0 0 0]`,
      type: parent.parallel ? 'AND_STATE' : 'OR_STATE',
      executionOrder: parent.parallel ? rank : undefined,
      decomposition: spec.parallel ? 'SET_STATE' : 'CLUSTER_STATE',
      ...spec.properties,
    });
    this.items.set(key, { id: this.lastId, parent, parallel: spec.parallel });
    return this;
  }

  junction(key: string, parent?: string, type = 'CONNECTIVE_JUNCTION'): this {
    this.object('junction', { position: '[0 0 7]', type }, parent);
    this.items.set(key, { id: this.lastId, parent: this.item(parent) });
    return this;
  }

  history(key: string, parent?: string): this {
    return this.junction(key, parent, 'HISTORY_JUNCTION');
  }

  /** With no source it is a default transition. Segments are tried in the order of adding. */
  transition(from: string | null, to: string, label = '', spec: TransitionSpec = {}): this {
    const [source, destination] = [from === null ? undefined : this.item(from), this.item(to)];
    const around = lineage(destination.parent ?? this.root);
    const lowest = source?.parent ? lineage(source.parent) : around;
    const usual = spec.inner ? source : around.findLast((item) => lowest.includes(item));
    const container = spec.container === undefined ? (usual as Item) : this.item(spec.container);
    const { src, ...more } = spec.properties ?? {};
    return this.add('transition', {
      labelString: label,
      src: { id: source?.id, ...(src as Fields | undefined) },
      dst: { id: destination.id },
      executionOrder: this.count(source ? `${source.id} ${!!spec.inner}` : `in ${container.id}`),
      linkNode: `[${container.id} 0 0]`,
      ...more,
    });
  }

  /** Data, an event or any other object, by its raw properties. */
  object(kind: string, fields: Fields, parent?: string): this {
    return this.add(kind, { linkNode: `[${this.item(parent).id} 0 0]`, ...fields });
  }

  text(): string {
    const { spec } = this;
    const chart = section('chart', {
      ...{ id: this.root.id, machine: 1, name: 'Chart', treeNode: '[0 0 0 0]' },
      decomposition: spec.parallel ? 'SET_CHART' : 'CLUSTER_CHART',
      userSpecifiedStateTransitionExecutionOrder: 1,
      actionLanguage: spec.language === 'MATLAB' ? 2 : undefined,
      saturateOnIntegerOverflow: spec.saturate ? 1 : undefined,
      ...spec.properties,
    });
    const machine = section('machine', { id: 1, name: this.model });
    const model = { Name: this.model, Version: spec.version ?? 9.1 };
    const stateflow = section('Stateflow', {}, [machine, chart, ...this.sections]);
    return `${section('Model', model, [this.system()])}\n${stateflow}\n`;
  }

  file(): ModelFile {
    return { name: `${this.model}.mdl`, bytes: new TextEncoder().encode(this.text()) };
  }

  chart(): Chart {
    return selectChart(readModel(this.file()), undefined);
  }

  private system(): string {
    const ports = (BlockType: string, group: Declarations = {}): string[] =>
      Object.entries(group).flatMap(([Name, declaration], i) => {
        const OutDataTypeStr = dataFields(declaration)['dataType'];
        const line =
          BlockType === 'Inport'
            ? { SrcBlock: Name, SrcPort: 1, DstBlock: 'Chart', DstPort: i + 1 }
            : { SrcBlock: 'Chart', SrcPort: i + 1, DstBlock: Name, DstPort: 1 };
        const block = { BlockType, Name, Port: String(i + 1), OutDataTypeStr };
        return [section('Block', block), section('Line', line)];
      });
    return section('System', { Name: this.model }, [
      section('Block', { BlockType: 'SubSystem', Name: 'Chart', SFBlockType: 'Chart' }),
      ...ports('Inport', this.spec.inputs),
      ...ports('Outport', this.spec.outputs),
    ]);
  }

  private add(kind: string, fields: Fields): this {
    this.sections.push(section(kind, { id: ++this.lastId, ...fields }));
    return this;
  }

  private count(group: string): number {
    const count = (this.counts.get(group) ?? 0) + 1;
    this.counts.set(group, count);
    return count;
  }

  private item(key: string | undefined): Item {
    const item = key ? this.items.get(key) : this.root;
    if (!item) throw new Error(`The chart has no state or junction "${key}".`);
    return item;
  }
}
