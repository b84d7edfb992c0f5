// What the mechanisms that treat each bid as an agent have in common.
import { bidsByBidder, byName, hasReserves, reserveOf } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { difference } from '../../shared/numbers/amounts.ts';
import type { Outcome } from '../../shared/outcome/outcome.ts';
import type { Guarantee } from '../../shared/parameters/parameters.ts';
import { compareText, counted, quote } from '../../shared/text/wording.ts';
import type { Packing } from '../solver/packingModel.ts';
import { winnersIn } from './market.ts';
import type { Market } from './market.ts';
import { outcomeOf } from './outcome.ts';

function whoHasSeveralBids(auction: Auction): string | undefined {
  const names = [...bidsByBidder(auction)]
    .filter(([, bids]) => bids.filter((bid) => bid.items.length > 0).length > 1)
    .map(([name]) => name);
  if (names.length === 0) return undefined;
  const first = quote(names.reduce((a, b) => (compareText(a, b) <= 0 ? a : b)));
  const who =
    names.length === 1 ? `${first} has` : `${first} and ${counted(names.length - 1, 'other bidder')} have`;
  return `${who} several bids. Each bid is priced as if it were a bidder`;
}

export function truthfulness(auction: Auction, proviso = ''): Guarantee {
  const fault = whoHasSeveralBids(auction);
  return {
    property: 'Truthful',
    holds: fault === undefined,
    reason: fault
      ? `${fault}.`
      : `Each bidder has one bid, and cannot gain by misreporting its value${proviso}.`,
  };
}

export function withTruthfulnessWarning(market: Market): Market {
  const fault = whoHasSeveralBids(market.auction);
  if (!fault) return market;
  return { ...market, warnings: [...market.warnings, `${fault}, so the guarantee of truthfulness is gone.`] };
}

/** A bidder pays its winning bids' critical values, in ticks and by column, once all of them are known. */
export function outcomeAtCriticalValues(
  market: Market,
  allocation: Packing,
  bound: number,
  criticals?: ReadonlyMap<number, number>,
): Outcome {
  const winners = winnersIn(market, allocation);
  if (!criticals) return outcomeOf(market, winners, { bound });
  const payments = new Map<string, number>();
  for (const { bidder, columns } of winners) {
    if (!columns.every((column) => criticals.has(column))) continue;
    const prices = columns.map((column) =>
      Math.min(Math.max(criticals.get(column) ?? 0, floorOf(market, column)), market.values[column]),
    );
    payments.set(
      bidder,
      prices.reduce((a, b) => a + b),
    );
  }
  return outcomeOf(market, winners, { bound, payments });
}

/**
 * What each bid adds to the objective, in money. The market's ticks grow with the largest bid, so in them
 * one bid could change how another is rounded.
 */
export function netPrices({ auction, bids, emptyBids }: Market): Float64Array {
  const goods = byName(auction.goods);
  const reserved = auction.rules.reserveMethod === 'seller-bid' && hasReserves(auction);
  return Float64Array.from(bids, (bid) => {
    const deducted = emptyBids.forgoneBy(bid) + (reserved ? reserveOf(bid.items, goods) : 0);
    return deducted > 0 ? Math.max(difference(bid.price, deducted), 0) : bid.price;
  });
}

/** The least value, in the market's terms, with which a bid takes part. */
export function floorOf({ auction, reserves }: Market, column: number): number {
  return auction.rules.reserveMethod === 'seller-bid' ? 0 : reserves[column];
}
