/** `while` and `for`, as tail recursion. A short `for` with constant bounds is unrolled. */
import { FALSE } from '../../circus/build';
import type { Term } from '../../circus/term';
import { unsupported } from '../findings';
import { assignedNames, type Range, type Statement } from '../label/syntax';
import { dominant, rangeOfConstants } from './arrays';
import type { Body } from './body';
import { wholeValue, type Operand } from './numbers';
import type { Resolver } from './resolver';
import { stepsOf, type Setting } from './statements';
import { branch, jump, labelled, summaryOf, type Step } from './steps';
import {
  asScalar,
  double,
  isConstant,
  matrixOf,
  scalar,
  wholeConstant,
  type Matrix,
} from './values';

type For = Extract<Statement, { kind: 'for' }>;

/** Nested loops multiply, so one that holds another is unrolled only if it is shorter still. */
const MAX_UNROLLED = 8;

export function loopOf(
  label: string,
  steps: readonly Step[],
  { context, place }: Resolver,
): readonly Step[] {
  const { broadcasts, jumps } = summaryOf(steps);
  if (broadcasts && jumps.includes(label) && !context.forSimulation) {
    unsupported(place, 'in a proof, a broadcast inside a loop');
  }
  return labelled('loop', label, steps);
}

function onePass(statements: readonly Statement[], body: Body, setting: Setting): readonly Step[] {
  const label = body.names.context.temporaries.fresh('continue');
  return labelled('region', label, stepsOf(statements, body, { ...setting, continue: label }));
}

function breakable(body: Body, setting: Setting, steps: (inner: Setting) => readonly Step[]): void {
  const label = body.names.context.temporaries.fresh('break');
  const { effects } = body.translator;
  effects.perform([]);
  effects.perform(labelled('region', label, steps({ ...setting, break: label })));
}

function repeated(body: Body, test: () => Term, pass: () => readonly Step[]): readonly Step[] {
  const label = body.names.context.temporaries.fresh('W');
  const { effects } = body.translator;
  const steps = effects.record(() => {
    const holds = test();
    effects.perform(branch(holds, holds === FALSE ? [] : [...pass(), jump(label)]));
  });
  return loopOf(label, steps, body.names);
}

export function whileLoop(
  loop: Extract<Statement, { kind: 'while' }>,
  body: Body,
  setting: Setting,
): void {
  breakable(body, setting, (inner) =>
    repeated(
      body,
      () => body.test(loop.test),
      () => onePass(loop.body, body, inner),
    ),
  );
}

export function forLoop(loop: For, body: Body, setting: Setting): void {
  const { translator, names } = body;
  if (loop.values.kind !== 'range') {
    const values = translator.matrix(loop.values);
    const copy = isConstant(values) ? values : body.scratch(values);
    if (copy !== values) body.write(copy, values);
    unrolled(loop, copy, body, setting);
    return;
  }
  const bounds = boundsOf(loop.values, body);
  const [first, step, last] = bounds.map(({ term }) =>
    term.op === 'literal' ? Number(term.value) : NaN,
  ) as [number, number, number];
  const isShort = (last - first) / step < (holdsLoop(loop.body) ? MAX_UNROLLED / 2 : MAX_UNROLLED);
  if (isShort && [first, step, last].every(Number.isInteger)) {
    unrolled(loop, rangeOfConstants(bounds, translator), body, setting);
    return;
  }
  if (bounds.some(({ term }) => term.type.kind === 'machine' && term.type.bits > 32)) {
    unsupported(names.place, 'a "for" loop over 64-bit integers');
  }
  counted(loop, bounds, body, setting);
}

function boundsOf(
  { first, step, last }: Range,
  { translator, names }: Body,
): [Operand, Operand, Operand] {
  const values = translator.readAll([first, step, last]);
  return values.map((value) => translator.number(asScalar(value, names.place))) as [
    Operand,
    Operand,
    Operand,
  ];
}

function holdsLoop(statements: readonly Statement[]): boolean {
  return statements.some(({ kind }) => kind === 'for' || kind === 'while');
}

function setVariable({ name }: For, value: Matrix, body: Body): readonly Step[] {
  return body.translator.effects.record(() => {
    body.store({ kind: 'name', path: [name] }, value, false);
  });
}

/** The variable takes each column in turn. */
function unrolled(loop: For, values: Matrix, body: Body, setting: Setting): void {
  const { frame, names } = body;
  const rows = values.size[0] as number;
  const pass = (start: number, inner: Setting): Step[] => {
    const column = matrixOf([rows], values.elements.slice(start, start + rows));
    const begin = setVariable(loop, column, body);
    const isFixed =
      frame.isOwn(loop.name) &&
      !frame.hasDeclaredType(loop.name) &&
      !assignedNames(loop.body).includes(loop.name);
    if (isFixed) frame.known.set(loop.name, column);
    const work = onePass(loop.body, body, inner);
    frame.known.delete(loop.name);
    return [...begin, ...work];
  };
  names.context.expansions.spend(values.elements.length, names.place);
  breakable(body, setting, (inner) =>
    values.elements.flatMap((_, i) => (i % rows === 0 ? pass(i, inner) : [])),
  );
}

/** A double counts, since it cannot overflow and the body cannot change it. */
function counted(
  loop: For,
  bounds: [Operand, Operand, Operand],
  body: Body,
  setting: Setting,
): void {
  const { translator, names } = body;
  const [first, step, last] = bounds.map((bound) => translator.stored(double(0), bound)) as [
    Operand,
    Operand,
    Operand,
  ];
  const stride = wholeConstant(scalar(step), names.place, 'the step of a "for" loop');
  if (bounds[0].term.type.kind === 'float' && wholeValue(first.term) === undefined) {
    translator.unconfirmed('a "for" loop from a fraction adds its step exactly, with no tolerance');
  }
  const counter = body.scratch(scalar(first));
  const end = last.term.op === 'literal' ? scalar(last) : body.scratch(scalar(last));
  body.write(counter, scalar(first));
  if (!isConstant(end)) body.write(end, scalar(last));

  const [count, limit] = [asScalar(counter, names.place), asScalar(end, names.place)];
  const goesOn = (): Term =>
    stride === 0 ? FALSE : translator.compare(stride > 0 ? '<=' : '>=', count, limit);
  const advance = (): void => {
    body.write(counter, scalar(translator.binary('+', count, step)));
  };
  breakable(body, setting, (inner) =>
    repeated(body, goesOn, () => [
      ...setVariable(loop, scalar(translator.stored(dominant([...bounds, step]), count)), body),
      ...onePass(loop.body, body, inner),
      ...translator.effects.record(advance),
    ]),
  );
}
