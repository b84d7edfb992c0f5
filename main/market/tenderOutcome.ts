import { byName, mergePackages } from '../../shared/auction/auction.ts';
import type { Auction, Bidder } from '../../shared/auction/auction.ts';
import { discounter } from '../../shared/auction/tender.ts';
import { sum, tidy } from '../../shared/numbers/amounts.ts';
import { unsoldGoods } from '../../shared/outcome/outcome.ts';
import type { Outcome, Winner } from '../../shared/outcome/outcome.ts';
import { outsideCostOf, savingsOf } from '../../shared/outcome/tenderOutcome.ts';
import { toMoney } from './market.ts';
import type { Market, MarketWinner, Prices, Pricing } from './marketTypes.ts';
import { sortedByName } from './sortedByName.ts';

export function unmetBy(tender: Auction, winners: readonly Winner[]): Record<string, number> {
  return Object.fromEntries(sortedByName(unsoldGoods(tender, winners), ([good]) => good));
}

/** Turns an award and its prices back into costs and payments to suppliers. */
export function tenderOutcomeOf(
  market: Market,
  marketWinners: readonly MarketWinner[],
  { bound, payments, vcg }: Pricing,
): Outcome {
  const { auction } = market;
  const [suppliers, discountOf] = [byName(auction.bidders), discounter(auction.goods)];
  const adjusted: number[] = [];
  const priced = marketWinners.map((winner): Winner => {
    const bids = winner.columns.map((column) => market.bids[column]);
    const supplier = suppliers.get(winner.bidder) as Bidder;
    const items = sortedByName(mergePackages(bids.map((bid) => bid.items)), ([good]) => good);
    const discount = discountOf(supplier, items);
    const value = tidy(sum(bids.map(({ price }) => price)) * (1 - discount));
    // A price counts from the bid, so that the buyer's bonus or penalty is never paid.
    const paid = (prices?: Prices): number | null => {
      const price = prices?.get(winner.bidder);
      return price === undefined ? null : tidy(value + Math.max(toMoney(market, winner.value - price), 0));
    };
    adjusted.push(value * (supplier.adjustment ?? 0));
    return {
      bidder: winner.bidder,
      bids: bids.map(({ id }) => id),
      goods: Object.fromEntries(items),
      value,
      payment: paid(payments),
      reserve: 0,
      ...(vcg && { vcg: paid(vcg) }),
      ...(discount > 0 && { discount }),
    };
  });
  const unmet = unmetBy(auction, priced);
  const welfare = tidy(sum([...priced.map(({ value }) => value), outsideCostOf(auction.goods, unmet)]));
  const objective = tidy(sum([welfare, ...adjusted]));
  const isAward = auction.goods.every(
    ({ name, outsideCost }) => outsideCost !== undefined || !Object.hasOwn(unmet, name),
  );
  const revenue =
    payments && priced.every(({ payment }) => payment !== null)
      ? tidy(sum(priced.map(({ payment }) => payment ?? 0)))
      : null;
  const savings = savingsOf(auction.goods, { revenue, unmet });
  return {
    welfare,
    objective,
    bound:
      bound === undefined
        ? objective
        : isAward
          ? Math.min(objective, tidy(0 - toMoney(market, bound)))
          : null,
    revenue,
    unmet,
    ...(objective !== welfare && { adjustments: tidy(sum(adjusted)) }),
    ...(savings !== undefined && { savings }),
    ...(market.tied !== undefined && { tied: market.tied }),
    ...(market.decidedBy !== undefined && { decidedBy: market.decidedBy }),
    warnings: market.warnings,
    winners: sortedByName(priced, ({ bidder }) => bidder),
  };
}
