import initZ3 from 'z3-solver/build/z3-built.js';
import wasmUrl from 'z3-solver/build/z3-built.wasm?url';
import { runScript } from './z3-run';

const loading = initZ3({ locateFile: () => wasmUrl });

self.onmessage = async ({ data }: MessageEvent<string>) => {
  self.postMessage(await runScript(loading, data));
};
