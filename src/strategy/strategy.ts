/** The five phases of Miyazawa and Cavalcanti, as stages that can each resume from any goal. */
import type { Context } from './context';
import { refineData } from './data-refinement';
import { removeAuxiliaryState, removeDeadWrites } from './dead-state';
import type { Derivation, ProofState, Step } from './derivation';
import { normalise } from './normalisation';
import { eliminateParallelism } from './parallelism-elimination';
import { simplifyUnderInvariant } from './simplification';
import { foldFunctions, matchCode } from './structuring';
import { commit, tryOut, type Tactic } from './tactic';

type Stage = (proof: Derivation, context: Context) => Tactic;

export const PHASES: readonly { readonly name: string; readonly stages: readonly Stage[] }[] = [
  { name: 'Data refinement', stages: [refineData] },
  { name: 'Normalisation', stages: [(proof, { problem }) => normalise(proof, problem.chart)] },
  {
    name: 'Parallelism elimination',
    stages: [(proof, { problem }) => eliminateParallelism(proof, problem.chart)],
  },
  {
    name: 'Simplification',
    stages: [simplifyUnderInvariant, removeAuxiliaryState, removeDeadWrites],
  },
  { name: 'Structuring', stages: [matchCode, foldFunctions] },
];

const STAGES = PHASES.flatMap(({ stages }, phase) => stages.map((run) => ({ run, phase })));

export function phaseOf(state: ProofState): number {
  return STAGES[state.stage]?.phase ?? PHASES.length;
}

/** Finishes the lemmas that are open, innermost first, and then the stage that they belong to. */
function* finishStage(proof: Derivation, context: Context): Tactic {
  for (let open = proof.state.calculation; open.finish; open = proof.state.calculation) {
    yield open.finish(proof);
    proof.close();
  }
  yield STAGES[proof.state.stage]?.run(proof, context);
}

export function* strategy(proof: Derivation, context: Context): Tactic {
  while (proof.state.stage < STAGES.length) {
    yield finishStage(proof, context);
    proof.enterStage(proof.state.stage + 1);
  }
}

/**
 * Goes on after a step that the user chose. If the strategy can finish from there, it does. If it
 * can finish only by using the same equality backwards, that is the step it proposes next.
 */
export function* continueAfter(chosen: Step, proof: Derivation, context: Context): Tactic {
  const onward = yield* tryOut(proof, (copy) => strategy(copy, context));
  const { position, rule, backwards, theorem } = chosen;
  if (!onward.stuck || !position || theorem.statement.op !== 'equals')
    return yield commit(proof, onward);

  const back = yield* tryOut(proof, function* (copy): Tactic {
    copy.move = 'Return to a form that the strategy knows';
    yield copy.rewrite(position, rule, !backwards);
    yield strategy(copy, context);
  });
  yield commit(proof, back.stuck ? onward : back);
}
