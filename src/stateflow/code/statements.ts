/** Statements as steps. */
import { FALSE, TRUE } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import type { Term } from '../../circus/term';
import { unsupported } from '../findings';
import { assignedNames, type Expression, type Statement } from '../label/syntax';
import { Body } from './body';
import { Frame } from './frame';
import { callFunction } from './functions';
import { forLoop, whileLoop } from './loops';
import { anyOf } from './numbers';
import type { Resolver } from './resolver';
import { branch, jump, type Step } from './steps';
import { initialised, scoped } from './temporaries';
import { asScalar, type Value } from './values';

export { conditionOf } from './conditions';

/** Where some statements stand. */
export interface Setting {
  /** Whether every path through their action or function comes there exactly once. */
  readonly isStraight: boolean;
  /** The labels that these statements jump to. */
  readonly return?: string;
  readonly break?: string;
  readonly continue?: string;
}

export function actionSteps(statements: readonly Statement[], names: Resolver): Step[] {
  const frame = new Frame(names.context, assignedNames(statements));
  const steps = stepsOf(statements, new Body(names, frame), { isStraight: true });
  const all = [...frame.named, ...frame.scratch];
  const close = (): Step[] => [...scoped(all, initialised(frame.named, [], steps), names)];
  return names.context.findings.attempt(close) ?? [];
}

export function stepsOf(statements: readonly Statement[], body: Body, setting: Setting): Step[] {
  const { findings } = body.names.context;
  return statements.flatMap((statement) => {
    const translate = (): readonly Step[] =>
      body.translator.effects.record(() => {
        perform(statement, body, setting);
      });
    return findings.attempt(translate) ?? [];
  });
}

function perform(statement: Statement, body: Body, setting: Setting): void {
  const { translator, frame, names } = body;
  const inner = { ...setting, isStraight: false };
  switch (statement.kind) {
    case 'assign':
    case 'unpack':
    case 'do': {
      const mark = frame.scratch.length;
      const steps = translator.effects.record(() => {
        performSimple(statement, body, setting.isStraight);
      });
      translator.effects.perform(scoped(frame.scratch.splice(mark), steps, names));
      return;
    }
    case 'if':
      choose(
        body.test(statement.test),
        () => stepsOf(statement.yes, body, inner),
        () => stepsOf(statement.no, body, inner),
        body,
      );
      return;
    case 'switch':
      select(statement, body, inner);
      return;
    case 'while':
      whileLoop(statement, body, inner);
      return;
    case 'for':
      forLoop(statement, body, inner);
      return;
    case 'persistent':
      if (!frame.activation)
        throw new InputError(names.place, '"persistent" is outside a function');
      for (const name of statement.names) frame.persistent.add(name);
      return;
    default: {
      const label = setting[statement.kind];
      if (!label) unsupported(names.place, `the statement "${statement.kind}" in this position`);
      translator.effects.perform([jump(label)]);
    }
  }
}

function performSimple(
  statement: Extract<Statement, { kind: 'assign' | 'unpack' | 'do' }>,
  body: Body,
  isStraight: boolean,
): void {
  if (statement.kind === 'do') {
    body.command(statement.expression);
  } else if (statement.kind === 'assign') {
    body.store(statement.target, body.translator.read(statement.value), isStraight);
  } else {
    const values = resultsOf(statement.value, statement.targets.length, body);
    statement.targets.forEach((target, i) => {
      if (target) body.store(target, values[i] as Value, isStraight);
    });
  }
}

function resultsOf(expression: Expression, count: number, body: Body): Value[] {
  if (count === 1) return [body.translator.read(expression)];
  const isReference = expression.kind === 'name' || expression.kind === 'call';
  return (
    (isReference ? callFunction(expression, count, body) : undefined) ??
    unsupported(body.names.place, 'several results of anything but a chart function')
  );
}

/** A branch that a constant test rules out is not translated, as in MATLAB Coder. */
function choose(
  test: Term,
  yes: () => readonly Step[],
  no: () => readonly Step[],
  body: Body,
): void {
  body.translator.effects.perform(
    branch(test, test === FALSE ? [] : yes(), test === TRUE ? [] : no()),
  );
}

function select(
  { subject, cases, otherwise }: Extract<Statement, { kind: 'switch' }>,
  body: Body,
  setting: Setting,
): void {
  const { translator, names } = body;
  const value = translator.read(subject);
  const matches = (option: Value): Term => {
    if (value.kind === 'text' && option.kind === 'text')
      return value.text === option.text ? TRUE : FALSE;
    return translator.compare('==', asScalar(value, names.place), asScalar(option, names.place));
  };
  const tests = translator.effects.capture(() =>
    cases.map(({ values }) => anyOf(translator.readAll(values).map(matches))),
  );
  if (tests.steps.length + tests.hazards.length > 0) {
    unsupported(names.place, 'a "case" whose value calls a function or may fail');
  }
  const arms = cases.map((arm, i) =>
    tests.result[i] === FALSE ? [] : stepsOf(arm.body, body, setting),
  );
  const last: readonly Step[] = stepsOf(otherwise, body, setting);
  translator.effects.perform(
    arms.reduceRight((no, yes, i) => branch(tests.result[i] as Term, yes, no), last),
  );
}
