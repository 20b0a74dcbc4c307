import type { Backend } from '../src/solver/backend';
import { Replies } from './z3-replies';
import type { Reply } from './z3-run';

export function startZ3(): Backend {
  const worker = new Worker(new URL('./z3-browser.worker.ts', import.meta.url), { type: 'module' });
  const replies = new Replies();
  worker.onmessage = ({ data }: MessageEvent<Reply>) => replies.receive(data);
  worker.onerror = (event) => {
    event.preventDefault(); // It would otherwise count as a failure of the enclosing worker.
    replies.end(event.message || 'Z3 could not be loaded.');
  };
  return {
    run: (script) => replies.to(() => worker.postMessage(script)),
    terminate: () => {
      replies.end('Z3 was stopped.');
      worker.terminate();
    },
  };
}
