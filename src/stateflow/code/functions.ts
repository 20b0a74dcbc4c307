/** Calls of MATLAB functions, graphical functions and truth tables. Each is expanded in place. */
import { InputError } from '../../circus/diagnostics';
import { frameOf, maskOf } from '../../circus/frame';
import type { State } from '../chart';
import { unsupported } from '../findings';
import { MATLAB, parseFunctionScripts, parseSignature } from '../label/labels';
import { assignedNames, type Call, type FunctionScript, type Name } from '../label/syntax';
import type { Signature } from '../label/syntax';
import { isOn } from '../settings';
import { Body } from './body';
import type { Context } from './context';
import { FlowChart } from './flow-chart';
import { Frame, type Activation } from './frame';
import { MatlabArithmetic } from './matlab-arithmetic';
import { Resolver } from './resolver';
import { stepsOf } from './statements';
import { labelled, type Step } from './steps';
import { initialised, scoped } from './temporaries';
import { fieldsOf, isConstant, type Value } from './values';

interface Callee {
  readonly state: State;
  readonly signature: Signature;
  readonly context: Context;
  readonly assigned: readonly string[];
  readonly locals: readonly FunctionScript[];
  /** `end` is the label of the function's end. */
  steps(body: Body, end: string): readonly Step[];
}

/** A MATLAB function has MATLAB's arithmetic, in a chart of either language. */
function matlabContext(state: State, chart: Context): Context {
  const setting = state.properties.get('eml.saturateOnIntegerOverflow');
  if (chart.dialect.language === 'MATLAB' && setting === undefined) return chart;
  if (setting === undefined) {
    chart.findings.unconfirmed(state.place, 'integers saturate in a MATLAB function of a C chart');
  }
  return { ...chart, dialect: MATLAB, arithmetic: new MatlabArithmetic(setting !== '0') };
}

function scripted(
  state: State,
  script: FunctionScript,
  locals: readonly FunctionScript[],
  chart: Context,
): Callee {
  // The actions of a truth table are written as local functions, but share its variables.
  const shared = isOn(state, 'truthTable.isTruthTable') ? locals.flatMap(({ body }) => body) : [];
  return {
    ...{ state, signature: script, context: matlabContext(state, chart), locals },
    assigned: assignedNames([...script.body, ...shared]),
    steps: (body, end) => stepsOf(script.body, body, { isStraight: true, return: end }),
  };
}

function calleeOf(state: State, names: Resolver, chart: Context): Callee {
  const refuse = (what: string): never => unsupported(names.place, `${what} ("${state.name}")`);
  if (isOn(state, 'simulink.isSimulinkFcn')) refuse('Simulink functions');
  const isTable = isOn(state, 'truthTable.isTruthTable');
  if (isTable) {
    chart.findings.unconfirmed(
      state.place,
      'a truth table runs as the code that was saved with it',
    );
  }
  if (isOn(state, 'eml.isEML') || (isTable && isOn(state, 'truthTable.useEML'))) {
    const text = state.properties.get('eml.script') ?? refuse('a function saved without its code');
    const [main, ...locals] = parseFunctionScripts(text, state.place) as [FunctionScript];
    if (isTable && main.body.length === 0) refuse('a truth table saved without its code');
    return scripted(state, { ...main, name: state.name }, locals, chart);
  }
  if (isTable && state.transitions.length === 0) refuse('a truth table saved without its code');
  const flow = new FlowChart(state, chart);
  return {
    ...{ state, context: chart, locals: [], assigned: flow.assignedNames() },
    signature: parseSignature(state.label, chart.dialect, state.place),
    steps: (body, end) => flow.steps(body.frame, end),
  };
}

/** Nothing, unless the reference is to one of the chart's functions. Otherwise `wanted` results. */
export function callFunction(
  reference: Name | Call,
  wanted: number,
  caller: Body,
): Value[] | undefined {
  const { names, frame, translator } = caller;
  // A C chart may have data and a function of one name, since it indexes with other brackets.
  const isSurelyCall = translator.isC && reference.kind === 'call';
  if (!isSurelyCall && frame.hides(reference.path, names)) return undefined;
  const { activation, chart } = frame;
  const local = activation?.locals.find(({ name }) => name === reference.path.join('.'));
  if (local && activation && isOn(activation.callee, 'truthTable.isTruthTable')) {
    names.context.expansions.spend(1, names.place);
    translator.effects.perform(stepsOf(local.body, caller, { isStraight: false }));
    return [];
  }
  const state = local ? activation?.callee : names.function(reference.path);
  if (!state) return undefined;
  const callee = local
    ? scripted(state, local, activation?.locals ?? [], chart)
    : calleeOf(state, names, chart);

  const { name, inputs, outputs } = callee.signature;
  const args = reference.kind === 'call' ? reference.args : [];
  if (args.length !== inputs.length || wanted > outputs.length) {
    throw new InputError(names.place, `the call of ${name} does not fit its signature`);
  }
  for (let above = activation; above; above = above.caller.activation) {
    const isSame = above.callee === state && above.name === name;
    if (isSame) unsupported(names.place, `recursive functions ("${name}")`);
  }
  names.context.expansions.spend(1, names.place);
  return expand(callee, translator.readAll(args), wanted, caller);
}

function variablesOf(value: Value, names: Resolver): bigint {
  if (value.kind === 'text') return 0n;
  const parts =
    value.kind === 'bus'
      ? fieldsOf(value, names.place).map(([, field]) => variablesOf(field, names))
      : value.elements.map(({ term }) => frameOf(term).free);
  return parts.reduce((a, b) => a | b, 0n);
}

function expand(callee: Callee, args: readonly Value[], wanted: number, caller: Body): Value[] {
  const { state, signature, locals } = callee;
  const { name, inputs, outputs } = signature;
  const { effects } = caller.translator;
  const activation: Activation = { caller: caller.frame, callee: state, name, outputs, locals };
  const frame = new Frame(caller.frame.chart, [...callee.assigned, ...inputs], activation);
  const names = new Resolver(callee.context, state, state.place);

  const passing = effects.record(() => {
    inputs.forEach((input, i) => {
      pass(args[i] as Value, input, callee.assigned.includes(input), frame, caller);
    });
  });
  const end = callee.context.temporaries.fresh('return');
  const work = labelled('region', end, callee.steps(new Body(names, frame), end));
  const values = outputs
    .slice(0, wanted)
    .map(
      (output) =>
        frame.valueOf([output], names) ??
        unsupported(state.place, `the result "${output}", which is never assigned`),
    );

  const returned = values.reduce((mask, value) => mask | variablesOf(value, names), 0n);
  const results = frame.named.filter(({ variable }) => (maskOf([variable]) & returned) !== 0n);
  const own = [...frame.named.filter((other) => !results.includes(other)), ...frame.scratch];
  effects.perform(scoped(own, initialised(frame.named, results, [...passing, ...work]), names));
  caller.frame.scratch.push(...results);
  return values;
}

/** A constant needs no variable, and can then serve as a size or a bound. */
function pass(
  argument: Value,
  parameter: string,
  isAssigned: boolean,
  frame: Frame,
  caller: Body,
): void {
  const { translator, names } = caller;
  if (argument.kind !== 'matrix' && isConstant(argument) && !isAssigned) {
    frame.known.set(parameter, argument);
    return;
  }
  const initial = frame.initialOf(parameter, argument, names.place);
  if (
    argument.kind === 'matrix' &&
    initial.kind === 'matrix' &&
    isConstant(argument) &&
    !isAssigned
  ) {
    frame.known.set(parameter, {
      ...translator.fitted(initial, argument),
      firstIndex: initial.firstIndex,
    });
  } else {
    caller.write(frame.declare(parameter, initial), argument);
  }
}
