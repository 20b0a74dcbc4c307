import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Backend } from '../src/solver/backend';
import { Replies } from './z3-replies';
import { runScript, type Reply } from './z3-run';

/** Text, not a file, so that it is the same from the sources and from a bundle. */
const WORKER = `
  const { parentPort, workerData } = require('node:worker_threads');
  const silent = { print() {}, printErr() {} };
  const loading = require(workerData)(silent).then((z3) => {
    // Without threads, Z3 fails wherever it would fail in a browser.
    delete globalThis.SharedArrayBuffer;
    return z3;
  });
  const runScript = ${runScript.toString()};
  parentPort.on('message', async (script) => {
    parentPort.postMessage(await runScript(loading, script));
  });
`;

export function startZ3(): Backend {
  const workerData = createRequire(import.meta.url).resolve('z3-solver/build/z3-built.js');
  const worker = new Worker(WORKER, { eval: true, workerData, execArgv: [] });
  const replies = new Replies();
  worker.on('message', (reply: Reply) => {
    replies.receive(reply);
    if (replies.isIdle) worker.unref();
  });
  worker.on('error', (error) => replies.end(error.message));
  worker.on('exit', () => replies.end('Z3 has stopped.'));
  worker.unref();
  return {
    run: (script) =>
      replies.to(() => {
        worker.ref();
        worker.postMessage(script);
      }),
    terminate: () => {
      replies.end('Z3 was stopped.');
      void worker.terminate();
    },
  };
}
