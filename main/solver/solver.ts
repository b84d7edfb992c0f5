import { InputError } from '../../shared/input/errors.ts';
import type { SearchId } from '../../shared/outcome/effort.ts';
import type { StopReason } from '../../shared/outcome/outcome.ts';
import type { Packing, PackingModel } from './packingModel.ts';
import type { SearchLog } from './searchLog.ts';
import type { WarmStart } from './warmStart.ts';

/** The run's other workers, of which those that are free can help with a long search. */
export interface Crew {
  call(invitation: Invitation): void;
  /** The work that a search does alone first, if that is not the usual amount. */
  readonly after?: number;
}

/** Asks other workers to run `helpSearch`. All of it can be sent to another thread. */
export interface Invitation {
  /** What a helper needs to know of the search. */
  readonly brief: unknown;
  readonly seats: number;
  /** A shared count of the seats that are claimed. The search raises it to `seats` once it wants no more help. */
  readonly claimed: Int32Array;
  /** A shared flag. Whoever learns that a helper has died raises it, and the search then starts again alone. */
  readonly lost: Int32Array;
}

/** The time and the workers that a piece of work may use. */
export interface Deadline {
  /** Why the work must end now, if it must. */
  stopReason(): StopReason | undefined;
  secondsLeft(): number;
  readonly crew?: Crew;
}

export const NO_DEADLINE: Deadline = { stopReason: () => undefined, secondsLeft: () => Infinity };

/** Ends `seconds` from now, or sooner with `outer`. */
export function deadlineIn(seconds: number, outer = NO_DEADLINE): Deadline {
  const endsAt = performance.now() + 1000 * seconds;
  return {
    stopReason: () => outer.stopReason() ?? (performance.now() >= endsAt ? 'time-limit' : undefined),
    secondsLeft: () => Math.min(outer.secondsLeft(), (endsAt - performance.now()) / 1000),
    crew: outer.crew,
  };
}

/** Unwinds a run that was cancelled or is out of time. What it had found is in its last checkpoint. */
export class Stopped extends Error {
  readonly reason: StopReason;

  constructor(reason: StopReason) {
    super(reason);
    this.reason = reason;
  }
}

/** A search gives up on a model that it does not suit. Where others take turns with it, they carry on. */
export class Unsuited extends InputError {}

export function throwIfStopped(deadline: Deadline): void {
  const reason = deadline.stopReason();
  if (reason) throw new Stopped(reason);
}

export interface SolveOptions<Warm = WarmStart> {
  /** A feasible packing to improve on. */
  readonly start?: Packing;
  readonly warm?: Warm;
  /** Says that the values differ only slightly from those of `warm`, to tell its optima apart. */
  readonly amongTies?: boolean;
  /** Says that many solves of the model will follow, so that a better warm start is worth its cost. */
  readonly reused?: boolean;
  /** Says that any packing better than `start` is of use, so that it does not pay to hunt for a very good one early. */
  readonly anyImprovement?: boolean;
  /** Asks for `tied`, where a search can tell it at little cost. The values must be whole. */
  readonly findTies?: boolean;
  /**
   * The columns of some bidders have this much added to their values, so that each of those bidders wins one.
   * If no packing gives each of them one, a search may end with any packing.
   */
  readonly bonus?: number;
  /** Lets other workers help with a long search, after which it is chance which of several optima is found. */
  readonly anyOptimum?: boolean;
  /** Hears that the search is long enough for that. It is told whether or not there is a worker to help. */
  readonly onLong?: () => void;
  /** Hears of each search as it starts. */
  readonly onSearch?: (search: SearchId) => void;
  /** Hears of packings that are better than all before. */
  readonly onIncumbent?: (packing: Packing) => void;
  readonly onBound?: (bound: number) => void;
  /** The laboratory's searches record what they do here. */
  readonly log?: SearchLog;
  /** Hears of other packings met on the way. Columns that compete with none of theirs may be missing. */
  readonly onCandidate?: (packing: Packing) => void;
  /** The search asks this now and then, with its count of nodes, and ends without a proof if it is true. */
  readonly enough?: (nodes: number) => boolean;
}

export interface Optimum<Warm = WarmStart> {
  readonly status: 'optimal';
  /** No packing is worth more. It has no column worth zero or less. */
  readonly packing: Packing;
  /** The packing's own value. */
  readonly bound: number;
  readonly warm?: Warm;
  /** Whether another packing is worth as much, where that is known. Columns worth zero make no difference. */
  readonly tied?: boolean;
}

/** A solve that was cut short. It has no `packing`, so that no caller can take it for an optimum. */
export interface Unproved<Warm = WarmStart> {
  readonly status: 'enough' | StopReason;
  /** The best packing that was found. */
  readonly incumbent: Packing;
  /** No packing is worth more than this, but for rounding in its last digits. */
  readonly bound: number;
  readonly warm?: Warm;
}

export type Solution<Warm = WarmStart> = Optimum<Warm> | Unproved<Warm>;

export interface Infeasible {
  readonly status: 'infeasible';
  readonly bound: number;
}

/**
 * A linear model may have no solution, and a solve may be cut short before it has found any. Its rows may also
 * need columns that are worth zero or less. `helpers` are the levels of the helper columns.
 */
export type LinearSolution =
  | (Optimum & { readonly helpers?: Float64Array })
  | (Omit<Unproved, 'incumbent'> & { readonly incumbent?: Packing; readonly helpers?: Float64Array })
  | Infeasible;

/** For a caller that needs a proof. It throws `Stopped` if the deadline came first. */
export function proved(solution: Solution): Optimum;
export function proved(solution: LinearSolution): Optimum | Infeasible;
export function proved(solution: LinearSolution): Optimum | Infeasible {
  if (solution.status === 'optimal' || solution.status === 'infeasible') return solution;
  if (solution.status === 'enough') throw new Error('A solve that had to be proved was told to end early.');
  throw new Stopped(solution.status);
}

/** For a caller that said when it has `enough`. It throws `Stopped` if the deadline came first. */
export function bestFound(solution: Solution): Packing;
export function bestFound(solution: LinearSolution): Packing | undefined;
export function bestFound(solution: LinearSolution): Packing | undefined {
  if (solution.status === 'enough') return solution.incumbent;
  const settled = proved(solution);
  return settled.status === 'optimal' ? settled.packing : undefined;
}

export type Solve = (model: PackingModel, values: Float64Array, options?: SolveOptions) => Promise<Solution>;

export interface Solver {
  readonly id: string;
  readonly name: string;
  within(deadline: Deadline): Solve;
}
