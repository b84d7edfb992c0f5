import type { Auction } from '../../shared/auction/auction.ts';
import type { Outcome, ParameterValues, Progress, Status } from '../../shared/outcome/outcome.ts';
import type { Guarantee, MechanismDescription } from '../../shared/parameters/parameters.ts';
import type { Deadline } from '../solver/solver.ts';
import type { EffortMeter } from './effortMeter.ts';
import type { BindToListed } from './listedPricing.ts';
import type { Particulars } from './particulars.ts';

/** A piece of work that any worker can do. Its arguments and its result must survive structured cloning. */
export interface Task<Common, Input, Output, Given = Deadline> {
  readonly id: string;
  run(common: Common, input: Input, given: Given): Promise<Output>;
}

/** Runs `task` on every input, on as many workers as are free. Results arrive in any order. */
export type Spread<Given = Deadline> = <Common, Input, Output>(
  task: Task<Common, Input, Output, Given>,
  common: Common,
  inputs: readonly Input[],
  onResult: (output: Output, index: number) => void,
) => Promise<void>;

export interface RunContext {
  readonly seed: number;
  readonly deadline: Deadline;
  readonly meter: EffortMeter;
  /** The ids of an allocation's bids, or the `optionKey`s of a band plan. An exact mechanism prices that allocation, if it is optimal. */
  readonly proposed?: ReadonlySet<string>;
  /** The ids of the bids of an earlier award. The search for a tender's starts from it, if it obeys the rules. */
  readonly startFrom?: readonly string[];
  /** Whether to work out what each limit costs. A study that runs a mechanism many times does without. */
  readonly costsLimits?: boolean;
  progress(progress: Progress): void;
  /** What the run returns if it is stopped from here on, even by ending its worker. */
  checkpoint(outcome: Outcome): void;
  /**
   * Gives any run of `mechanism` that follows this one its own checkpoint, which is its result once it has a
   * revenue. With no outcome, that run must be made on its own. `outcomeFor` is called only if there is such a run.
   */
  share?(mechanism: string, outcomeFor: () => Outcome | undefined): void;
  readonly spread: Spread;
}

/** For work that has no other worker. */
export function spreadHere<Given>(given: Given): Spread<Given> {
  return async (task, common, inputs, onResult) => {
    for (const [index, input] of inputs.entries()) onResult(await task.run(common, input, given), index);
  };
}

export interface Mechanism extends MechanismDescription, Particulars {
  /** The tasks that `run` spreads, so that other workers can find them by id. */
  readonly tasks: readonly Task<never, never, unknown>[];
  /** Present where it prices the efficient allocation and can do so on a listed market. */
  readonly listed?: BindToListed;
  /** Of an anytime search that is given neither its steps nor a time limit. */
  readonly usualSteps?: number;
  /** Whether a run with `parameters` finds on its way, and shares, the result of mechanism `id` with `theirs`. */
  answersFor?(id: string, parameters: ParameterValues, theirs: ParameterValues): boolean;
  /** Throws an `InputError`, as `run` does, if the mechanism does not take this auction. */
  guarantees(auction: Auction, parameters: ParameterValues): Guarantee[];
  run(
    auction: Auction,
    parameters: ParameterValues,
    context: RunContext,
  ): Promise<{ status: Status; outcome: Outcome }>;
}
