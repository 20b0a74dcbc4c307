/** Lists the charts of a model, with their sizes and all that is unsupported in them. */
import { InputError, Unsupported, describeFinding } from '../circus/diagnostics';
import { statesWithin, type Chart, type Model } from './chart';
import { translate } from './translation';

/** The counts include commented-out objects, and the junctions and segments inside functions. */
export interface ChartSummary {
  readonly name: string;
  readonly states: number;
  readonly junctions: number;
  readonly transitions: number;
  readonly unsupported: string[];
}

function obstacles(chart: Chart): string[] {
  try {
    translate(chart, { withEventPorts: true });
    return [];
  } catch (error) {
    if (error instanceof Unsupported) return error.findings.map(describeFinding);
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}

export function inspectModel(model: Model): ChartSummary[] {
  return model.charts.map((chart) => {
    const all = statesWithin(chart.root);
    return {
      name: chart.name,
      states: all.filter(({ kind }) => kind === 'state').length,
      junctions: all.flatMap(({ junctions }) => junctions).length,
      transitions: all.flatMap(({ transitions }) => transitions).length,
      unsupported: obstacles(chart),
    };
  });
}
