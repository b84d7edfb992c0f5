// No one search is the fastest on every auction, so several can take turns at the same part of a model.
import type { SearchId } from '../../shared/outcome/effort.ts';
import { byParts } from './byParts.ts';
import { Incumbent } from './packing/incumbent.ts';
import type { PackingModel } from './packingModel.ts';
import { throwIfStopped, Unsuited } from './solver.ts';
import type { Deadline, Solve, SolveOptions } from './solver.ts';
import type { PartStart } from './warmStart.ts';
import type { Found } from './withStatus.ts';

/** One connected part of a model, and what the searches have learnt of it. */
export interface Problem {
  readonly model: PackingModel;
  readonly values: Float64Array;
  readonly deadline: Deadline;
  readonly options: SolveOptions<PartStart>;
  readonly incumbent: Incumbent;
  /** What later solves of the model will start from. */
  next: PartStart;
  /** Set by a search that would have met any packing that ties with the optimum. */
  searchedForTies?: boolean;
  /** The search that is expected to end the solve. */
  favourite?: SearchId;
}

/** Only the favourite calls for help, or the free workers could go to a search that is unlikely to end first. */
export function sharingFor(
  id: SearchId,
  { options, favourite }: Problem,
): Pick<SolveOptions, 'anyOptimum' | 'onLong'> {
  return { anyOptimum: options.anyOptimum && id === favourite, onLong: options.onLong };
}

/**
 * A search tells `onSearch` once it really starts. It yields the work of each step, where 2 × 10⁹ is about a
 * second. Once the incumbent is optimal or the caller has had enough it returns, perhaps with the work of its last
 * step. If it cannot go on, it throws `Unsuited`.
 */
export type Steps = Generator<number, number | void> | AsyncGenerator<number, number | void>;

export interface Contender {
  readonly id: SearchId;
  readonly search: (problem: Problem) => Steps;
  /** Its share of the work, against that of the others. It is 1 if left out. */
  readonly share?: number;
  /** It starts once a contender with a share of 1 has done this much work. */
  readonly after?: number;
}

type Running = Required<Contender> & { work: number; steps?: Steps };

const clockOf = ({ after, work, share }: Running): number => after + work / share;

/** Always advances the contender that is furthest behind. Work is counted, never timed, so the result repeats. */
async function contest(problem: Problem, contenders: readonly Contender[]): Promise<Found<PartStart>> {
  const { incumbent, deadline } = problem;
  const running = new Set(contenders.map((each): Running => ({ share: 1, after: 0, ...each, work: 0 })));
  problem.favourite = contenders.find(({ after }) => !after)?.id;
  try {
    for (;;) {
      const next = [...running].reduce((a, b) => (clockOf(b) < clockOf(a) ? b : a));
      let step;
      try {
        step = await (next.steps ??= next.search(problem)).next();
      } catch (error) {
        running.delete(next);
        if (error instanceof Unsuited && running.size > 0) continue;
        throw error;
      }
      next.work += step.value ?? 0;
      if (step.done) {
        const tied = incumbent.tied || (problem.searchedForTies ? false : undefined);
        return {
          packing: incumbent.packing,
          tied,
          warm: { ...problem.next, endedBy: next.id, work: next.work },
        };
      }
      throwIfStopped(deadline);
    }
  } finally {
    for (const { steps } of running) await steps?.return();
  }
}

/** Solves each connected part of a model by the searches that `contendersFor` picks for it. */
export function byContest(
  deadline: Deadline,
  contendersFor: (problem: Problem) => readonly Contender[],
): Solve {
  return byParts(deadline, (model, values, options) => {
    const incumbent = new Incumbent(values, options.start ?? [], options.onIncumbent);
    const problem = { model, values, deadline, options, incumbent, next: options.warm ?? {} };
    return contest(problem, contendersFor(problem));
  });
}
