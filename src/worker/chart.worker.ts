import { failureReport } from '../proof/report';
import { Simulation } from '../proof/simulation';
import type { Chart } from '../stateflow/chart';
import { readModel, selectChart } from '../stateflow/read-model';
import type { ChartApi, ChartFile, ChartReply, ChartRequest } from './chart-protocol';
import { drawChart } from './draw-chart';

function read(file: ChartFile): Chart {
  return selectChart(readModel(file.model), file.chart);
}

/** A worker simulates one chart with one set of settings, so its model is built once. */
let simulation: Simulation | undefined;

const api: ChartApi = {
  draw: (file) => drawChart(read(file)),
  simulate(file, settings, table) {
    simulation ??= new Simulation(read(file), settings);
    const trace = table && simulation.run(table, table.rows.length);
    return { inputs: simulation.inputs(), trace };
  },
};

function replyTo({ method, args }: ChartRequest): ChartReply {
  try {
    return { answer: Reflect.apply(api[method], api, args) };
  } catch (error) {
    return { failure: failureReport(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<ChartRequest>): void => self.postMessage(replyTo(data));
