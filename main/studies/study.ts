import type { Auction } from '../../shared/auction/auction.ts';
import type { Block } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import type { Outcome, RunResult, Progress } from '../../shared/outcome/outcome.ts';
import { resolveParameters } from '../../shared/parameters/parameters.ts';
import type { RunSettings, RunSummary } from '../../shared/project/project.ts';
import { compileMarket, holdingsOf } from '../market/market.ts';
import type { Cleared } from '../market/submarkets.ts';
import { unwatched } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { throwIfStopped } from '../solver/solver.ts';
import type { Deadline } from '../solver/solver.ts';
import { checkOutcome } from './check/checkOutcome.ts';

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

export interface Tools {
  readonly deadline: Deadline;
  progress(progress: Progress): void;
}

export interface Answer<Data extends object = object> {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** For the command line's JSON. */
  readonly data: Data;
  /** The time limit left it incomplete. */
  readonly timedOut?: boolean;
}

/** Runs a mechanism on this thread, unseen. A study's time limit must not become an anytime search's. */
export async function rerun(
  auction: Auction,
  settings: RunSettings,
  outer: Deadline,
  proposed?: ReadonlySet<string>,
): Promise<Outcome> {
  const mechanism = mechanismById(settings.mechanism);
  const deadline: Deadline = { stopReason: () => outer.stopReason(), secondsLeft: () => Infinity };
  throwIfStopped(deadline);
  const { status, outcome } = await mechanism.run(
    auction,
    resolveParameters(mechanism, settings.parameters),
    {
      ...unwatched(settings.seed, deadline),
      proposed,
    },
  );
  checkOutcome(auction, outcome, status);
  return outcome;
}

/** The run's market, with its allocation. That is optimal only if the run's was. */
export function clearedOf({ auction, outcome }: StudiedRun): Cleared {
  const market = compileMarket(auction);
  const won = new Set(outcome.winners.flatMap((winner) => winner.bids));
  const allocation = [...market.bids.keys()].filter((column) => won.has(market.bids[column].id));
  return { market, allocation, holdings: holdingsOf(market, allocation) };
}

export function ensurePriced({ outcome }: StudiedRun): void {
  if (outcome.revenue === null)
    throw new InputError('This run was stopped before it had its prices. Run it again to the end.');
}
