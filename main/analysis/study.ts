import type { Auction } from '../../shared/auction.ts';
import type { Block } from '../../shared/document.ts';
import { InputError } from '../../shared/errors.ts';
import type { Award, Outcome, Progress } from '../../shared/outcome.ts';
import { resolveParameters } from '../../shared/parameters.ts';
import type { RunSettings, RunSummary } from '../../shared/project.ts';
import { compileMarket, holdingsOf } from '../mechanisms/market/market.ts';
import type { Cleared } from '../mechanisms/market/submarkets.ts';
import { unwatched } from '../mechanisms/mechanism.ts';
import { mechanismById } from '../mechanisms/mechanisms.ts';
import { throwIfStopped } from '../solver/solver.ts';
import type { Limits } from '../solver/solver.ts';
import { checkAward } from './checkAward.ts';

export interface StudiedRun {
  readonly title: string;
  /** As it was run. Runs of the same bids share the object. */
  readonly auction: Auction;
  readonly outcome: Outcome;
  /** What a project's history shows of it, which is stored apart from the outcome. */
  readonly listed?: Pick<RunSummary, 'mechanism' | 'seed' | 'state' | 'welfare' | 'revenue'>;
}

export interface Subject {
  readonly auction: Auction;
  readonly runs: readonly StudiedRun[];
}

export interface Tools {
  readonly limits: Limits;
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
  outer: Limits,
  proposed?: ReadonlySet<string>,
): Promise<Award> {
  const mechanism = mechanismById(settings.mechanism);
  const limits: Limits = { stopReason: () => outer.stopReason(), secondsLeft: () => Infinity };
  throwIfStopped(limits);
  const { status, award } = await mechanism.run(auction, resolveParameters(mechanism, settings.parameters), {
    ...unwatched(settings.seed, limits),
    proposed,
  });
  checkAward(auction, award, status);
  return award;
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
