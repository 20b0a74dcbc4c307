import { useEffect, useState } from 'react';
import type { Answer, Method, Request } from '../worker/protocol';
import { showNotice, useProof } from './proof-store';

/** Asks the engine, and again whenever the proof changes. The old answer stays until the new one. */
export function useAnswer<M extends Method>(
  method: M,
  ...args: Request<M>['args']
): Answer<M> | undefined {
  const engine = useProof((state) => state.engine);
  const revision = useProof((state) => state.revision);
  const [answer, setAnswer] = useState<Answer<M>>();
  useEffect(() => {
    let isWanted = true;
    engine?.ask(method, ...args).then(
      (fresh) => isWanted && setAnswer(fresh),
      (error: unknown) => isWanted && showNotice(error),
    );
    return () => {
      isWanted = false;
    };
  }, [engine, revision, method, ...args]);
  return answer;
}
