/** The types that the chart leaves open, read from the C variables that hold the data. */
import { describeType, type CType } from '../c/c-types';
import type { Declaration } from '../c/scope';
import type { Chart } from '../stateflow/chart';
import type { DataType } from '../stateflow/code/numbers';
import { inheritedData } from '../stateflow/data';
import { fieldName, type BoundPort } from './ports';

interface Holder {
  readonly name: string;
  readonly type: CType;
}

function holderOfLocal(local: string, workStructs: readonly Declaration[]): Holder | undefined {
  const [holder, rival] = workStructs.flatMap(({ name, type }) =>
    (type.kind === 'struct' ? (type.shape.members ?? []) : [])
      .filter((member) => member.name === local)
      .map((member) => ({ name: `${name}.${local}`, type: member.type })),
  );
  return rival ? undefined : holder;
}

export function inheritTypes(
  chart: Chart,
  ports: readonly BoundPort[],
  workStructs: readonly Declaration[],
): { types: Map<string, DataType>; assumptions: string[] } {
  const types = new Map<string, DataType>();
  const assumptions = new Map<string, string>();
  // Types go by name, so where a local hides a port, the port decides.
  const open = inheritedData(chart).toSorted(
    (a, b) => Number(a.scope === 'local') - Number(b.scope === 'local'),
  );
  for (const { name, scope } of open) {
    if (types.has(name)) continue;
    const port = ports.find(
      ({ chartName, direction }) => chartName === name && direction === scope,
    );
    const holder = port
      ? { name: fieldName(port.field), type: port.type }
      : holderOfLocal(name, workStructs);
    const subject = `The ${scope} ${name} has an inherited type`;
    const isPlain =
      holder?.type.kind === 'number' && [8, 16, 32, 64].includes(holder.type.type.bits);
    if (!isPlain) {
      assumptions.set(
        name,
        `${subject} that the C does not show: that of its initial value, or double.`,
      );
      continue;
    }
    types.set(name, holder.type.boolean ? 'boolean' : holder.type.type);
    assumptions.set(
      name,
      `${subject}, taken to be ${describeType(holder.type)} as ${holder.name} is.`,
    );
  }
  return { types, assumptions: [...assumptions.values()] };
}
