/** The page's end of the chart protocol. Only the latest question is answered. */
import type { ChartMethod, ChartReply, ChartRequest } from './chart-protocol';

/** How long an earlier question may hold up a new one, before its worker is replaced. */
const PATIENCE_MILLISECONDS = 1000;

export class ChartClient {
  private worker: Worker | undefined;
  private unanswered = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  ask<M extends ChartMethod>(method: M, ...args: ChartRequest<M>['args']): Promise<ChartReply<M>> {
    return new Promise((resolve) => {
      const send = (): void => {
        this.worker ??= new Worker(new URL('./chart.worker.ts', import.meta.url), {
          type: 'module',
        });
        this.worker.onmessage = ({ data }: MessageEvent<ChartReply<M>>): void => {
          if (--this.unanswered <= 1) clearTimeout(this.timer);
          if (this.unanswered === 0) resolve(data);
        };
        this.worker.onerror = ({ message }): void => {
          this.close();
          const cause = `The chart's worker stopped: ${message || 'it could not be loaded'}.`;
          resolve({ failure: { verdict: 'error', message: cause } });
        };
        this.unanswered++;
        this.worker.postMessage({ method, args });
      };
      clearTimeout(this.timer);
      if (this.unanswered > 0) {
        this.timer = setTimeout(() => {
          this.close();
          send();
        }, PATIENCE_MILLISECONDS);
      }
      send();
    });
  }

  /** A question still open is never answered. The next one starts a new worker. */
  close(): void {
    clearTimeout(this.timer);
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.unanswered = 0;
  }
}
