import { isTender } from '../../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { RunResult } from '../../../shared/outcome/outcome.ts';
import { allocationOf, compileMarket, winnersIn } from '../../market/market.ts';
import type { Submarket } from '../../market/submarkets.ts';

/** A run that has ended. It may come from anyone's project, so whatever rests on it checks what it relies on. */
export interface PastRun {
  /** As it was run. Runs of the same bids share the object. */
  readonly auction: Auction;
  readonly outcome: RunResult;
}

/** The run's market, with its allocation. That is optimal only if the run's was. */
export function clearedOf({ auction, outcome }: PastRun): Submarket {
  const market = compileMarket(auction);
  const won = new Set(outcome.winners.flatMap((winner) => winner.bids));
  const starts = new Map(outcome.winners.map(({ bidder, start }) => [bidder, start]));
  const wins = ({ id, bidder, start }: Bid): boolean =>
    start === undefined ? won.has(id) : start === starts.get(bidder);
  const allocation = isTender(auction)
    ? allocationOf(market, won)
    : [...market.bids.keys()].filter((column) => wins(market.bids[column]));
  return { market, allocation, winners: winnersIn(market, allocation) };
}

/** Amounts that were worked out in different ways agree to this share of the welfare. */
export const AGREEMENT = 1e-12;

export function misfitText(fault: string): string {
  return `The stored result does not fit the run's own bids: ${fault}.`;
}

export function misfit(fault: string): InputError {
  return new InputError(`${misfitText(fault)} Run it again.`);
}

export function agrees({ welfare }: RunResult, stored: number | null | undefined, found: number): boolean {
  return typeof stored === 'number' && Math.abs(stored - found) <= AGREEMENT * welfare;
}
