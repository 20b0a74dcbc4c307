/** The types that a chart leaves open, for a simulation. */
import type { Problem } from '../goal/problem';
import type { Chart } from '../stateflow/chart';
import type { ChartModel } from '../stateflow/chart-model';
import { typeNamed } from '../stateflow/code/expressions';
import type { DataType } from '../stateflow/code/numbers';
import { inheritedData } from '../stateflow/data';
import { wiringOf } from './simulation-inputs';
import { elementTypeName, typeText } from './simulation-values';
import type { CodeTarget } from './simulation-views';

/** With no C at hand, the model's configuration gives the width of `int`. */
export function configuredIntBits({ model }: Chart): number | undefined {
  const bits = Number(model.configuration.get('ProdBitPerInt'));
  return [16, 32, 64].includes(bits) ? bits : undefined;
}

/** With this, a counterexample runs on the same model as the one that it was found on. */
export function problemTarget({ intBits, chart }: Problem): CodeTarget {
  // Ports come first in the layout, and decide where a local has the same name.
  const types = chart.data.toReversed().map((data) => [data.name, elementTypeName(data)] as const);
  return { intBits, types: Object.fromEntries(types) };
}

/** From the target, or else from the Inport or Constant block that feeds an input. */
export function givenTypes(chart: Chart, target: CodeTarget | undefined): Map<string, DataType> {
  const wired = (wiringOf(chart)?.inputs ?? []).map(({ name, source }) => {
    const declared = source?.kind === 'root' ? source.dataType : undefined;
    return [name, declared ?? source?.parameters.get('OutDataTypeStr') ?? ''] as const;
  });
  return new Map(
    [...wired, ...Object.entries(target?.types ?? {})].flatMap(([name, text]) => {
      const type = typeNamed(text);
      return type ? [[name, type] as const] : [];
    }),
  );
}

/** A warning, if any data in use has a type that nothing gives. */
export function guessedTypes(
  chart: Chart,
  { data }: ChartModel,
  given: ReadonlyMap<string, DataType>,
): string[] {
  const open = new Set(inheritedData(chart).map(({ name }) => name));
  const guessed = data.filter(({ name }) => open.has(name) && !given.has(name));
  const list = guessed.map((datum) => `${typeText(datum)} for ${datum.name}`).join(', ');
  return list ? [`Inherited types are taken to be ${list}.`] : [];
}
