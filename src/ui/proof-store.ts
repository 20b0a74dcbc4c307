/** The proof on show, and the user's actions on it. The proof itself lives in the worker. */
import { create } from 'zustand';
import type { ProofView } from '../proof/views';
import { EngineClient } from '../worker/client';
import type { Extent, Opened, ProblemFiles, Progress } from '../worker/protocol';
import { download } from './files';

interface ProofState {
  readonly engine?: EngineClient;
  /** Counts the problems opened. */
  readonly problem: number;
  /** Counts changes to the proof, so that views of it know when to ask again. */
  readonly revision: number;
  readonly opened?: Opened;
  readonly view?: ProofView;
  readonly busy: boolean;
  readonly progress?: Progress;
  readonly redirecting: boolean;
  /** Something went wrong that is not a verdict. */
  readonly notice?: string;
}

export const useProof = create<ProofState>(() => ({
  problem: 0,
  revision: 0,
  busy: true,
  redirecting: false,
}));

const { getState, setState } = useProof;

export function showNotice(problem: unknown): void {
  setState({ notice: problem instanceof Error ? problem.message : String(problem) });
}

export function dismissNotice(): void {
  setState({ notice: undefined });
}

/** Starts again in a fresh worker. Gives what was read, or nothing if that failed. */
export async function openProblem(files: ProblemFiles | undefined): Promise<Opened | undefined> {
  const { engine: previous, problem } = getState();
  previous?.close();
  const engine = files && new EngineClient((progress) => setState({ progress }));
  setState({ engine, problem: problem + 1, revision: 0, busy: true, redirecting: false }, true);
  try {
    const opened = files && (await engine?.ask('open', files));
    setState({ opened, view: opened?.view, busy: false });
    return opened;
  } catch (error) {
    setState({ busy: false });
    showNotice(error);
    return undefined;
  }
}

async function act(action: (engine: EngineClient) => Promise<ProofView>): Promise<void> {
  const { engine, busy, revision } = getState();
  if (!engine || busy) return;
  setState({ busy: true, redirecting: false, notice: undefined });
  const view = await action(engine).catch((error: unknown) => {
    showNotice(error);
    // A run that fails keeps the steps it took.
    return engine.ask('view').catch(() => getState().view);
  });
  setState({ view, revision: revision + 1, busy: false, progress: undefined });
}

export function accept(): void {
  void act((engine) => engine.ask('accept'));
}

export function undo(): void {
  void act((engine) => engine.ask('undo'));
}

export function redirect(choice: number): void {
  void act((engine) => engine.ask('redirect', choice));
}

export function run(extent: Extent): void {
  void act((engine) => engine.ask('run', extent));
}

export function cancel(): void {
  getState().engine?.ask('cancel').catch(showNotice);
}

export function toggleRedirecting(): void {
  setState(({ redirecting }) => ({ redirecting: !redirecting }));
}

export function exportScript(): void {
  const { engine, view } = getState();
  const name = `${view?.chart.replace(/[^\p{L}\p{N}_-]+/gu, '_')}.proof`;
  engine?.ask('script').then((script) => download(name, script), showNotice);
}
