/** Charts that run one piece of code at each step, with the functions that it calls. */
import type { ChartOptions } from '../to-circus';
import { ChartBuilder, type ChartSpec, type Declarations, type Fields } from './chart-builder';
import { traceOf, type Row } from './run-chart';

/** `from` is `null` for the default transition. */
export type Arrow = readonly [from: string | null, to: string, label?: string];

export function array(
  dataType: string,
  size: string,
  initialValue?: string,
  more: Fields = {},
): Fields {
  return { dataType, props: { initialValue, array: { size, ...more } } };
}

export class FunctionChart extends ChartBuilder {
  /** `label` is that of its one transition. */
  constructor(label: string, spec: ChartSpec = {}) {
    super('Code', spec);
    this.junction('end').transition(null, 'end', label);
  }

  script(script: string, properties: Fields = {}): this {
    const label = script.replace(/^function |\n[^]*/g, '');
    const eml = { isEML: 1, script };
    return this.state(label, { label, properties: { type: 'FUNC_STATE', eml, ...properties } });
  }

  /** `data` declares its parameters, results and temporaries. */
  flow(
    label: string,
    arrows: readonly Arrow[],
    data: Declarations = {},
    properties: Fields = {},
  ): this {
    this.state(label, { label, properties: { type: 'FUNC_STATE', ...properties } });
    const key = (junction: string): string => `${label} ${junction}`;
    const ends = arrows.flatMap(([from, to]) => (from === null ? [to] : [from, to]));
    for (const junction of new Set(ends)) this.junction(key(junction), label);
    for (const [from, to, text] of arrows) this.transition(from && key(from), key(to), text);
    for (const [name, declaration] of Object.entries(data)) {
      const fields = typeof declaration === 'string' ? { dataType: declaration } : declaration;
      this.object('data', { name, scope: 'TEMPORARY_DATA', ...fields }, label);
    }
    return this;
  }
}

export function matlab(code: string, spec: ChartSpec = {}): FunctionChart {
  return new FunctionChart(`{${code}}`, { language: 'MATLAB', saturate: true, ...spec });
}

/** What the first step prints. The chart has the double inputs `a` and `b`. */
export function printedBy(code: string, row: Row = {}, options: ChartOptions = {}): string {
  return traceOf(matlab(code, { inputs: { a: 'double', b: 'double' } }), [row], options).join();
}
