import type { StopReason } from '../../shared/outcome.ts';
import type { Packing, PackingModel } from './packingModel.ts';

export interface Limits {
  /** Why the work must end now, if it must. */
  stopReason(): StopReason | undefined;
  secondsLeft(): number;
}

/** Unwinds a run that was cancelled or is out of time. What it had found is in its last checkpoint. */
export class Stopped extends Error {
  readonly reason: StopReason;

  constructor(reason: StopReason) {
    super(reason);
    this.reason = reason;
  }
}

export function throwIfStopped(limits: Limits): void {
  const reason = limits.stopReason();
  if (reason) throw new Stopped(reason);
}

export interface SolveOptions {
  /** A feasible packing to improve on. */
  readonly start?: Packing;
  readonly onIncumbent?: (packing: Packing) => void;
  readonly onBound?: (bound: number) => void;
}

/** A packing proved to be of the greatest value, without columns worth zero or less. Throws `Stopped`. */
export type Solve = (model: PackingModel, values: Float64Array, options?: SolveOptions) => Packing;

export interface Solver {
  readonly id: string;
  readonly name: string;
  load(limits: Limits): Promise<Solve>;
}
