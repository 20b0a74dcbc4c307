/** Data that reports whether a state is active, or which of its children is. */
import { statesWithin, type Data, type State } from './chart';
import type { DataOptions } from './data-options';
import type { Findings } from './findings';
import { MATLAB, parseTransitionLabel } from './label/labels';
import type { Statement } from './label/syntax';
import { live, type Node, type Structure } from './structure';

interface Monitor {
  readonly node: Node;
  readonly data: Data;
  /** The enumeration that names the node's children. Absent if the data is about the node itself. */
  readonly enumeration: string | undefined;
}

function keyOf({ properties }: Data): string | undefined {
  return properties.get('SSID') ?? properties.get('id');
}

function linkOf({ properties }: State | Data, key: string): string | undefined {
  const link = properties.get(key)?.trim();
  return link && link !== '0' ? link : undefined;
}

export function reportsActivity(data: Data): boolean {
  return linkOf(data, 'outputState') !== undefined;
}

export class Activity {
  private readonly monitors: Monitor[] = [];

  constructor(
    { root, nodes }: Structure,
    private readonly findings: Findings,
  ) {
    const reporters = live(statesWithin(root.state).flatMap((state) => state.data));
    for (const node of nodes) {
      const link = linkOf(node.state, 'outputData');
      if (!link) continue;
      const data = reporters.find((candidate) => keyOf(candidate) === link);
      if (data?.parent === root.state) this.add(node, data);
      else findings.unsupported(node.state.place, "activity data that is not the chart's own");
    }
    for (const data of reporters.filter(reportsActivity)) {
      if (this.monitors.some((monitor) => monitor.data === data)) continue;
      findings.unsupported(data.place, 'activity data whose state does not run');
    }
  }

  /** The given enumerations, and those that Stateflow makes for the children of a state. */
  enumerations({ enumerations }: DataOptions): DataOptions['enumerations'] {
    const all = new Map(enumerations);
    for (const { node, data, enumeration } of this.monitors) {
      if (!enumeration || all.has(enumeration)) continue;
      const rule =
        'child activity numbers the states from 1, in the order in which they were drawn';
      this.findings.unconfirmed(data.place, rule);
      const children = node.children.map(({ state }) => state);
      const names = children.toSorted((a, b) => Number(a.id) - Number(b.id)).map((s) => s.name);
      all.set(enumeration, new Map(['None', ...names].map((name, i) => [name, BigInt(i)])));
    }
    return all;
  }

  /** The assignments, in the chart's own scope, for when a node becomes active or inactive. */
  updates(node: Node, isActive: boolean): Statement[] {
    return this.monitors.flatMap(({ data, enumeration, node: watched }) => {
      if (watched !== (enumeration ? node.parent : node)) return [];
      const member = isActive ? node.state.name : 'None';
      const value = enumeration ? `${enumeration}.${member}` : String(isActive);
      return parseTransitionLabel(`{${data.name} = ${value}}`, MATLAB, data.place).conditionAction;
    });
  }

  private add(node: Node, data: Data): void {
    const enumeration = /^Enum:\s*(\S+)/.exec(data.properties.get('dataType') ?? '')?.[1];
    const isLeaf = [...node.state.properties].some(
      ([key, value]) => /monitoring/i.test(key) && /leaf/i.test(value),
    );
    const isPlain = enumeration ? !node.parallel : node.parent !== undefined;
    if (isLeaf || !isPlain) {
      this.findings.unsupported(data.place, 'activity data for leaf states or parallel children');
    }
    this.monitors.push({ node, data, enumeration });
  }
}
