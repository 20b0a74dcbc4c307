/** What the page asks about a chart alone. It has workers of its own, and never waits for a proof. */
import type { InputFile } from '../goal/problem';
import type { InputTable, InputView, SimulationSettings, Trace } from '../proof/simulation-views';
import type { Report } from '../proof/views';
import type { Diagram } from './diagram';

export interface ChartFile {
  readonly model: InputFile;
  readonly chart: string | undefined;
}

export interface Simulated {
  readonly inputs: readonly InputView[];
  readonly trace: Trace | undefined;
}

export interface ChartApi {
  draw(file: ChartFile): Diagram;
  /** With no table, it only lists the inputs. */
  simulate(file: ChartFile, settings: SimulationSettings, table: InputTable | undefined): Simulated;
}

export type ChartMethod = keyof ChartApi;

export interface ChartRequest<M extends ChartMethod = ChartMethod> {
  readonly method: M;
  readonly args: Parameters<ChartApi[M]>;
}

export type Failure = Pick<Report, 'verdict' | 'message'>;

export type ChartReply<M extends ChartMethod = ChartMethod> =
  | { readonly answer: ReturnType<ChartApi[M]>; readonly failure?: undefined }
  | { readonly answer?: undefined; readonly failure: Failure };
