import type { Auction } from '../../shared/auction/auction.ts';
import type { Block } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, Progress, RunResult, Status } from '../../shared/outcome/outcome.ts';
import type { RunSettings, RunSummary } from '../../shared/project/project.ts';
import { compileMarket, winnersIn } from '../market/market.ts';
import type { Submarket } from '../market/submarkets.ts';
import type { RunContext, Spread, Task } from '../mechanisms/mechanism.ts';
import type { Deadline } from '../solver/solver.ts';

export interface StudiedRun {
  readonly title: string;
  /** As it was run. Runs of the same bids share the object. */
  readonly auction: Auction;
  readonly outcome: RunResult;
  /** What a project's history shows of it, which is stored apart from the outcome. */
  readonly listed?: Pick<RunSummary, 'mechanism' | 'seed' | 'state' | 'welfare' | 'revenue'>;
}

export interface Subject {
  readonly auction: Auction;
  readonly runs: readonly StudiedRun[];
}

/** A run whose outcome has passed the check. */
export interface CheckedRun {
  readonly status: Status;
  readonly outcome: Outcome;
  readonly effort: Effort;
  readonly seconds: number;
}

/** What the engine gives a study to work with. */
export interface Tools {
  readonly deadline: Deadline;
  progress(progress: Progress): void;
  /** The task must be listed in `STUDY_TASKS`. It gets tools of its own, whose progress goes unheard. */
  readonly spread: Spread<Tools>;
  /**
   * Runs a mechanism on this thread. It throws `Stopped` at the study's deadline. A run that is given a deadline
   * of its own ends there with its last checkpoint.
   */
  run(
    auction: Auction,
    settings: RunSettings,
    options?: Partial<Pick<RunContext, 'deadline' | 'proposed'>>,
  ): Promise<CheckedRun>;
}

export type StudyTask<Common, Input, Output> = Task<Common, Input, Output, Tools>;

export interface Answer<Data extends object = object> {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** For the command line's JSON. */
  readonly data: Data;
  /** The time limit left it incomplete. */
  readonly timedOut?: boolean;
}

/** The run's market, with its allocation. That is optimal only if the run's was. */
export function clearedOf({ auction, outcome }: StudiedRun): Submarket {
  const market = compileMarket(auction);
  const won = new Set(outcome.winners.flatMap((winner) => winner.bids));
  const allocation = [...market.bids.keys()].filter((column) => won.has(market.bids[column].id));
  return { market, allocation, winners: winnersIn(market, allocation) };
}

export function ensurePriced({ outcome }: StudiedRun): void {
  if (outcome.revenue === null)
    throw new InputError('This run was stopped before it had its prices. Run it again to the end.');
}
