import { byName, isTender, mergePackages, reserveOf } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { emptyBidsOf } from '../../shared/auction/emptyBids.ts';
import { difference, sum, tidy } from '../../shared/numbers/amounts.ts';
import type { Outcome, Winner } from '../../shared/outcome/outcome.ts';
import { isUnbid } from './bandOptions.ts';
import { toMoney } from './market.ts';
import type { Market, MarketWinner } from './market.ts';
import type { Prices, Pricing } from './marketTypes.ts';
import { sortedByName } from './sortedByName.ts';
import { tenderOutcomeOf, unmetBy } from './tenderOutcome.ts';

export { sortedByName };
export type { Prices, Pricing };

/** In ticks. Prices come from floating-point programs, which are exact to about this. */
const PRICE_NOISE = 1e-6;

function isInRange(price: number, { floor, value }: MarketWinner): boolean {
  const noise = PRICE_NOISE + 4 * Number.EPSILON * value;
  return price >= floor - noise && price <= value + noise;
}

/** Turns an allocation and its prices back into the auction's own names and money. */
export function outcomeOf(
  market: Market,
  winners: readonly MarketWinner[],
  { bound, payments, vcg }: Pricing,
): Outcome {
  const { auction, emptyBids } = market;
  if (isTender(auction)) return tenderOutcomeOf(market, winners, { bound, payments, vcg });
  const goods = byName(auction.goods);
  const charges: (number | null)[] = [];
  const priced = winners.map((winner): Winner => {
    const bids = winner.columns.map((column) => market.bids[column]);
    const items = sortedByName(mergePackages(bids.map((bid) => bid.items)), (item) => item[0]);
    const value = bids.length === 1 ? bids[0].price : tidy(sum(bids.map((bid) => bid.price)));
    const reserve = tidy(reserveOf(items, goods));
    const charge = (prices?: Prices): number | null => {
      const price = prices?.get(winner.bidder);
      if (price === undefined) return null;
      const amount = toMoney(market, price + winner.prepaid);
      // A tick coarser than a bid's last digit must not carry a payment past the bid or the reserve. A price
      // that is out of range even in ticks is a fault, and is left for the check of the outcome to find.
      return isInRange(price, winner) ? Math.min(Math.max(amount, reserve), value) : amount;
    };
    const shown = (amount: number | null): number | null =>
      amount === null || amount === value || amount === reserve ? amount : tidy(amount);
    const payment = charge(payments);
    charges.push(payment);
    return {
      bidder: winner.bidder,
      bids: bids.filter((bid) => !isUnbid(bid)).map((bid) => bid.id),
      goods: Object.fromEntries(items),
      value,
      payment: shown(payment),
      reserve,
      ...(vcg ? { vcg: shown(charge(vcg)) } : {}),
      ...(bids[0].start !== undefined && { start: bids[0].start }),
    };
  });

  const won = winners.flatMap((winner) => winner.columns.map((column) => market.bids[column]));
  const welfare = tidy(
    sum([emptyBids.total, ...won.flatMap((bid) => [bid.price, -emptyBids.forgoneBy(bid)])]),
  );
  const reserves =
    auction.rules.reserveMethod === 'seller-bid' ? sum(priced.map((winner) => winner.reserve)) : 0;
  const objective = reserves > 0 ? difference(welfare, reserves) : welfare;
  return {
    welfare,
    objective,
    bound:
      bound === undefined ? objective : Math.max(objective, tidy(toMoney(market, bound) + emptyBids.total)),
    revenue: payments && charges.every((charge) => charge !== null) ? tidy(sum(charges)) : null,
    ...(market.tied !== undefined && { tied: market.tied }),
    ...(market.decidedBy !== undefined && { decidedBy: market.decidedBy }),
    warnings: market.warnings,
    winners: sortedByName(priced, (winner) => winner.bidder),
  };
}

/** All that is known of a run that was stopped before it had looked at the bids. */
export function unallocated(auction: Auction): Outcome {
  const welfare = tidy(emptyBidsOf(auction).total);
  return {
    welfare,
    objective: welfare,
    bound: null,
    revenue: null,
    warnings: [],
    winners: [],
    ...(isTender(auction) && { unmet: unmetBy(auction, []) }),
  };
}
