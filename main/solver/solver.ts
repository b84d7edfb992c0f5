import { InputError } from '../../shared/input/errors.ts';
import type { SearchId } from '../../shared/outcome/effort.ts';
import type { StopReason } from '../../shared/outcome/outcome.ts';
import type { SearchLog } from './lab/searchLog.ts';
import type { Basis } from './lp/relaxation.ts';
import type { Cut } from './packing/cuts.ts';
import type { Packing, PackingModel } from './packingModel.ts';

export interface Deadline {
  /** Why the work must end now, if it must. */
  stopReason(): StopReason | undefined;
  secondsLeft(): number;
}

export const NO_DEADLINE: Deadline = { stopReason: () => undefined, secondsLeft: () => Infinity };

/** Ends `seconds` from now, or sooner with `outer`. */
export function deadlineIn(seconds: number, outer = NO_DEADLINE): Deadline {
  const endsAt = performance.now() + 1000 * seconds;
  return {
    stopReason: () => outer.stopReason() ?? (performance.now() >= endsAt ? 'time-limit' : undefined),
    secondsLeft: () => Math.min(outer.secondsLeft(), (endsAt - performance.now()) / 1000),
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

/** Where the packing solver left a relaxation. */
export interface RootStart {
  readonly values: Float64Array;
  readonly basis: Basis;
  readonly cuts: readonly Cut[];
  /** That no packing is worth more than the optimum, where only the values' coarseness proved it. */
  readonly ceiling?: Cut;
}

/** Where the searches left one connected part of a model, in that part's own numbering. */
export interface PartStart {
  readonly root?: RootStart;
  /** The item prices of the search by bidders, by row. */
  readonly prices?: Float64Array;
  /** The search that ended the solve, and the work that it did. */
  readonly endedBy?: SearchId;
  readonly work?: number;
}

/**
 * What a solve leaves for others of the same model, by each part's first column. A solver keeps nothing
 * else between solves, so a result does not depend on what its worker did before.
 */
export type WarmStart = ReadonlyMap<number, PartStart>;

export interface SolveOptions {
  /** A feasible packing to improve on. */
  readonly start?: Packing;
  readonly warm?: WarmStart;
  /** Says that the values differ only slightly from those of `warm`, to tell its optima apart. */
  readonly amongTies?: boolean;
  /** Says that many solves of the model will follow, so that a better warm start is worth its cost. */
  readonly reused?: boolean;
  /** Asks for `tied`, where a search can tell it at little cost. The values must be whole. */
  readonly findTies?: boolean;
  /** Hears of each search as it starts. */
  readonly onSearch?: (search: SearchId) => void;
  /** Hears of packings that are better than all before. */
  readonly onIncumbent?: (packing: Packing) => void;
  readonly onBound?: (bound: number) => void;
  /** The laboratory's searches record what they do here. */
  readonly log?: SearchLog;
  /** Hears of other packings met on the way. Columns that compete with none of theirs may be missing. */
  readonly onCandidate?: (packing: Packing) => void;
  /** Asked now and then, with the nodes searched so far. If so, the solve may end without its proof. */
  readonly enough?: (nodes: number) => boolean;
}

export interface Solution {
  /** Of the greatest value, unless `enough` cut the solve short. It has no column worth zero or less. */
  readonly packing: Packing;
  readonly warm?: WarmStart;
  /** Whether another packing is worth as much, where that is known. Columns worth zero make no difference. */
  readonly tied?: boolean;
}

/** Throws `Stopped`. */
export type Solve = (model: PackingModel, values: Float64Array, options?: SolveOptions) => Promise<Solution>;

export interface Solver {
  readonly id: string;
  readonly name: string;
  within(deadline: Deadline): Solve;
}
