import { loadCParser } from '../../wasm/c-parser-browser';
import { startZ3 } from '../../wasm/z3-browser';
import { failureReport } from '../proof/report';
import { Solver } from '../solver/solver';
import { Engine } from './engine';
import type { Message, Request } from './protocol';

function send(message: Message): void {
  self.postMessage(message);
}

const engine = new Engine(loadCParser, new Solver(startZ3), (progress) =>
  send({ kind: 'progress', progress }),
);

self.onmessage = async ({ data: { id, method, args } }: MessageEvent<Request>): Promise<void> => {
  try {
    send({ kind: 'answer', id, answer: await Reflect.apply(engine[method], engine, args) });
  } catch (error) {
    send({ kind: 'fault', id, message: failureReport(error).message });
  }
};
