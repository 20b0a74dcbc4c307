/** The paper's model of an implementation: one process that initialises, then steps for ever. */
import {
  assignAll,
  call,
  cast,
  constant,
  input,
  output,
  prefix,
  process,
  recursion,
  sequence,
  set,
  union,
  variable,
} from '../circus/build';
import { define } from '../circus/definition';
import type { Place } from '../circus/diagnostics';
import { bitOf, frameOf } from '../circus/frame';
import type { Term } from '../circus/term';
import type { Type } from '../circus/types';
import { Functions } from './functions';
import type { CProgram } from './program';
import type { Declaration } from './scope';
import { Storage, VALUE_NAME, memberLocations, type CObject, type Location } from './storage';

/** A member of a global struct. */
export interface Field {
  readonly owner: Declaration;
  readonly name: string;
}

export interface Port {
  readonly channel: Term;
  readonly field: Field;
}

export interface Harness {
  readonly name: string;
  readonly initialize: Declaration;
  /** Called in this order, once in each cycle. */
  readonly step: readonly Declaration[];
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  readonly endCycle: Term;
  /** Names that the model's variables must keep clear of. */
  readonly reservedNames?: readonly string[];
}

export interface StateUse {
  readonly name: string;
  readonly owner: Declaration;
  readonly path: readonly string[];
  /** Whether an input or any code that is reached can change it. */
  readonly isWritten: boolean;
}

export interface Implementation {
  /** A call of the process. */
  readonly process: Term;
  readonly origins: ReadonlyMap<Term, Place>;
  variableOf(field: Field): Term;
  /** The variables whose values at the start of a step can matter to it. */
  readonly readByStep: readonly StateUse[];
}

const ENTRY_ARGUMENTS = new Map([
  ['tid', 0],
  ['firstTime', 1],
]);

export function modelImplementation(program: CProgram, harness: Harness): Implementation {
  const globalNames = program.symbols.flatMap(({ declarations }) => declarations[0]?.name ?? []);
  const storage = new Storage(new Set(globalNames));
  for (const name of harness.reservedNames ?? []) storage.freshName(name, true);
  const functions = new Functions(storage);
  const locate = ({ owner, name }: Field): Location =>
    memberLocations(storage.staticObject(owner)).find(({ path }) => path[0] === name) as Location;
  const variableOf = (field: Field): Term => storage.variableAt(locate(field), field.owner.node);

  const receive = ({ channel, field }: Port): Term => {
    const x = variable(VALUE_NAME, carriedType(channel));
    const value = cast(variableOf(field).type, x);
    return prefix(input(channel, x), storage.write(locate(field), value, field.owner.node));
  };
  const send = ({ channel, field }: Port): Term => prefix(output(channel, variableOf(field)));
  const enter = (callee: Declaration): Term =>
    functions.entryCall(callee, (parameter) => ENTRY_ARGUMENTS.get(parameter));

  const inputs = named('Input', sequence(harness.inputs.map(receive)));
  const outputs = named('Output', sequence(harness.outputs.map(send)));
  const initialize = enter(harness.initialize);
  const step = sequence(harness.step.map(enter));
  functions.finish();

  const initialValues = [...storage.state].map(([held, { initial }]) => [held, initial] as const);
  const main = sequence([
    named('LoadTimeState', assignAll(initialValues)),
    initialize,
    recursion('X', (self) => sequence([inputs, step, outputs, prefix(harness.endCycle), self])),
  ]);
  const state = constant(`${harness.name}_state`, stateSchema(storage));
  const { live } = frameOf(step);
  const { writes } = frameOf(sequence([initialize, inputs, step]));
  const readByStep = [...storage.state]
    .filter(([held]) => (live & bitOf(held)) !== 0n)
    .map(([held, { location }]) => ({
      name: held.name,
      owner: location.object.definition as Declaration,
      path: location.path,
      isWritten: (writes & bitOf(held)) !== 0n,
    }));
  return {
    process: named(`${harness.name}_implementation`, process(state, main)),
    origins: functions.origins,
    variableOf,
    readByStep,
  };
}

function named(name: string, body: Term): Term {
  return call(define(name, [], body));
}

function carriedType({ type }: Term): Type {
  const carried = type.kind === 'event' ? type.fields[0] : undefined;
  if (!carried) throw new Error('An input channel must carry a value.');
  return carried;
}

/** A schema for each struct, named after its type, and the plain variables beside them. */
function stateSchema(storage: Storage): Term {
  const structs = new Map<CObject, Term[]>();
  const plain: Term[] = [];
  for (const [held, { location }] of storage.state) {
    const { object, path } = location;
    if (path.length === 0) plain.push(held);
    else if (!structs.get(object)?.push(held)) structs.set(object, [held]);
  }
  const names = new Set<string>();
  const schemas = [...structs].map(([{ name, type }, fields]) => {
    const typeName = type.kind === 'struct' ? type.shape.name : undefined;
    const schemaName = typeName && !names.has(typeName) ? typeName : `${name}_type`;
    names.add(schemaName);
    return constant(schemaName, set(fields));
  });
  const parts = plain.length > 0 || schemas.length === 0 ? [...schemas, set(plain)] : schemas;
  return parts.reduce((left, right) => union(left, right));
}
