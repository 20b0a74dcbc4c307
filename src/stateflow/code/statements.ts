/** Conditions and statements. A call of a MATLAB function is expanded in place. */
import { assign } from '../../circus/build';
import { InputError } from '../../circus/diagnostics';
import type { Term } from '../../circus/term';
import type { State } from '../chart';
import { typeOfOperand } from '../data';
import { unsupported } from '../findings';
import { parseFunctionScript } from '../label/labels';
import type { Call, Expression, Name, Statement } from '../label/syntax';
import { isOn } from '../settings';
import { broadcastStep } from './events';
import { Translator, describeUnknown } from './expressions';
import { Frame } from './frame';
import type { Operand } from './numbers';
import { printAction } from './printing';
import { Resolver } from './resolver';
import { doing, unlessFaulty, type Step } from './steps';

/** The predicate, and the steps that fault where it has no value. */
export function conditionOf(
  expression: Expression,
  names: Resolver,
): { holds: Term; check: readonly Step[] } {
  const body = new Body(names, []);
  const holds = body.test(expression);
  return { holds, check: body.unlessFaulty([]) };
}

export function actionSteps(statements: readonly Statement[], names: Resolver): Step[] {
  const body = new Body(names, []);
  const steps = body.steps(statements);
  return [...body.declarations(), ...steps];
}

function isReference(expression: Expression): expression is Name | Call {
  return expression.kind === 'name' || expression.kind === 'call';
}

/** The code of one action, or of one call of a function. */
class Body {
  private readonly frame: Frame;
  private readonly translator: Translator;

  constructor(
    private readonly names: Resolver,
    /** The functions whose calls have led here. */
    private readonly callers: readonly State[],
  ) {
    this.frame = new Frame(names);
    this.translator = new Translator(names.context, this.frame, names.place);
  }

  declarations(): Step[] {
    const temporaries = [...this.frame.temporaries.values()];
    return temporaries.map(({ term }) => ({ kind: 'declare', variable: term }));
  }

  test(expression: Expression): Term {
    return this.noted(this.translator.predicate(expression));
  }

  /** Guards the steps against the hazards of the expressions just translated. */
  unlessFaulty(steps: readonly Step[]): readonly Step[] {
    return unlessFaulty(this.translator.takeHazards(), steps);
  }

  steps(statements: readonly Statement[]): Step[] {
    const { findings } = this.names.context;
    return statements.flatMap((statement) => findings.attempt(() => this.step(statement)) ?? []);
  }

  private step(statement: Statement): readonly Step[] {
    switch (statement.kind) {
      case 'do':
        return this.call(statement.expression, []) ?? this.command(statement.expression);
      case 'unpack':
        return (
          this.call(statement.value, statement.targets) ??
          unsupported(this.names.place, 'several results of anything but a chart function')
        );
      case 'assign': {
        const { target, value } = statement;
        const called = this.call(value, [target]);
        return called ?? this.unlessFaulty([this.store(target, this.translator.value(value))]);
      }
      case 'if': {
        const test = this.test(statement.test);
        const hazards = this.translator.takeHazards();
        const [yes, no] = [this.steps(statement.yes), this.steps(statement.no)];
        return unlessFaulty(hazards, [{ kind: 'branch', test, yes, no }]);
      }
    }
  }

  private store(target: Name, value: Operand): Step {
    return this.write(this.frame.destination(target, value), value);
  }

  private write(destination: Operand, value: Operand): Step {
    const source = this.translator.stored(typeOfOperand(destination), value);
    return doing(this.noted(assign(destination.term, source)));
  }

  private command(expression: Expression): readonly Step[] {
    const { names } = this;
    if (!isReference(expression)) unsupported(names.place, 'an expression used as a statement');
    const name = expression.path.join('.');
    if (expression.kind === 'name' || name === 'send') return [broadcastStep(expression, names)];
    if (name !== 'fprintf' && name !== 'disp')
      unsupported(names.place, describeUnknown(expression));
    if (!names.context.forSimulation) unsupported(names.place, `printing in a proof ("${name}")`);

    const args = expression.args.map(
      (arg) => this.frame.textOf(arg) ?? this.translator.value(arg).term,
    );
    const [format, ...values] = name === 'disp' ? ['%s\n', ...args] : args;
    if (typeof format !== 'string') unsupported(names.place, 'printing to a file');
    return this.unlessFaulty([doing(printAction(format, values, names.place))]);
  }

  /** Nothing, unless the expression is a call of one of the chart's functions. */
  private call(expression: Expression, targets: readonly Name[]): readonly Step[] | undefined {
    const { names } = this;
    if (!isReference(expression) || this.frame.hides(expression)) return undefined;
    const callee = names.function(expression.path);
    if (!callee) return undefined;
    const { inputs, outputs, body } = parseFunctionScript(this.scriptOf(callee), callee.place);
    const args = expression.kind === 'call' ? expression.args : [];
    if (args.length !== inputs.length || targets.length > outputs.length) {
      throw new InputError(names.place, `the call of ${callee.name} does not fit its signature`);
    }

    const inner = new Body(new Resolver(names.context, callee, callee.place), [
      ...this.callers,
      callee,
    ]);
    const passing = inputs.flatMap((input, i) => this.pass(args[i] as Expression, input, inner));
    const entering = this.unlessFaulty(passing);
    const work = inner.steps(body);
    const returning = targets.map((target, i) =>
      this.store(target, inner.translator.value({ kind: 'name', path: outputs.slice(i, i + 1) })),
    );
    return [...inner.declarations(), ...entering, ...work, ...returning];
  }

  private scriptOf(callee: State): string {
    const { place, context } = this.names;
    const refuse = (what: string): never => unsupported(place, `${what} ("${callee.name}")`);
    if (isOn(callee, 'truthTable.isTruthTable')) refuse('truth tables');
    if (isOn(callee, 'simulink.isSimulinkFcn')) refuse('Simulink functions');
    if (!isOn(callee, 'eml.isEML')) refuse('graphical functions');
    if (!context.forSimulation) refuse('MATLAB functions in a proof');
    if (context.dialect.language !== 'MATLAB') refuse('MATLAB functions in a C chart');
    if (this.callers.includes(callee)) refuse('recursive functions');
    return callee.properties.get('eml.script') ?? '';
  }

  private pass(argument: Expression, parameter: string, inner: Body): Step[] {
    const text = this.frame.textOf(argument);
    if (text !== undefined) {
      inner.frame.texts.set(parameter, text);
      return [];
    }
    const value = this.translator.value(argument);
    return [this.write(inner.frame.declare(parameter, value), value)];
  }

  private noted(term: Term): Term {
    const { context, place } = this.names;
    if (term.op !== 'literal' && !context.origins.has(term)) context.origins.set(term, place);
    return term;
  }
}
