import { isAssignment, isTender } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import { constraintsIn, withOnly } from '../../shared/auction/constraints/constraints.ts';
import type { ListedRow } from '../../shared/auction/constraints/rows.ts';
import { decimalsOf } from '../../shared/numbers/amounts.ts';
import { quickBound } from '../solver/packingModel.ts';
import type { Packing, PackingModel } from '../solver/packingModel.ts';
import { optionsAsBids } from './bandOptions.ts';
import { MOST_DECIMALS, MOST_TICKS, OUTSIDE } from './marketTypes.ts';
import type { Market, MarketWinner } from './marketTypes.ts';
import { packingRowsOf } from './packingRows.ts';
import { screenBids } from './screening.ts';
import { awardOf, compileTender } from './tenderMarket.ts';

export { OUTSIDE };
export type { Market, MarketWinner };

/** An assignment stage must be of one band. */
export function compileMarket(auction: Auction): Market {
  if (isTender(auction)) return compileTender(auction);
  if (!isAssignment(auction)) return compileSale(auction);
  const { options, layout } = optionsAsBids(auction);
  const sale = compileSale({
    ...auction,
    bids: options,
    bidders: auction.bidders.map(({ name }) => ({ name, language: 'xor' })),
  });
  return { ...sale, auction, model: { ...sale.model, band: layout(sale.bids) } };
}

/** The same market with only some of its constraints. Their rows are not listed again, which would take longest. */
export function withOnlyConstraints(
  { auction, constraintRows }: Market,
  isKept: (constraint: object) => boolean,
): Market {
  const rules = withOnly(
    auction.rules,
    constraintsIn(auction.rules).filter(({ constraint }) => isKept(constraint)),
  );
  return (isTender(auction) ? compileTender : compileSale)(
    { ...auction, rules },
    constraintRows.filter(({ source }) => isKept(source.constraint)),
  );
}

function compileSale(auction: Auction, listed?: readonly ListedRow[]): Market {
  const rows = packingRowsOf(auction, listed);
  const { offers, emptyBids, warnings } = screenBids(auction, rows);
  const bids = offers.map((offer) => offer.bid);
  const columnsOf = Map.groupBy(bids.keys(), (column) => bids[column].bidder);
  const model = rows.modelOf(bids, columnsOf);
  const prices = new Float64Array(bids.map((bid) => bid.price));
  const finestFor = (total: number): number =>
    Math.min(Math.floor(Math.log10(MOST_TICKS / total)), MOST_DECIMALS);
  const amounts = auction.bids.map((bid) => bid.price).concat(auction.goods.map((good) => good.reserve));
  const wanted = decimalsOf(amounts, MOST_DECIMALS);
  // The sum of all prices is a cheaper bound, and mostly low enough.
  const decimals =
    wanted < finestFor(prices.reduce((a, b) => a + b, 0))
      ? wanted
      : decimalsOf(amounts, finestFor(quickBound(model, prices)));
  const scale = 10 ** decimals;
  const ticks = (amount: number): number => Math.round(amount * scale);
  const nets = prices.map((price, column) => Math.max(ticks(price) - ticks(offers[column].forgone), 0));
  const reserves = nets.map((net, column) => Math.min(ticks(offers[column].reserve), net));
  return {
    auction,
    model,
    constraintRows: rows.listed,
    bids,
    columnsOf,
    orBidders: new Set(auction.bidders.filter(({ language }) => language === 'or').map(({ name }) => name)),
    values:
      auction.rules.reserveMethod === 'seller-bid' ? nets.map((net, column) => net - reserves[column]) : nets,
    reserves,
    decimals,
    emptyBids,
    warnings,
  };
}

/** The model, with the row of each good in the order of the auction's list. */
export function goodRowsOf({ auction, model }: Market): { model: PackingModel; rows: number[] } {
  const rows = new Map(orderedGoods(auction).map((good, row) => [good, row]));
  return { model, rows: auction.goods.map((good) => rows.get(good) ?? 0) };
}

export function winnersIn(market: Market, allocation: Packing): MarketWinner[] {
  const sellerBids = market.auction.rules.reserveMethod === 'seller-bid';
  const bid = allocation.filter((column) => market.bids[column].bidder !== OUTSIDE);
  const leastPrice = isTender(market.auction) ? -Infinity : 0;
  return [...Map.groupBy(bid, (column) => market.bids[column].bidder)].map(([bidder, columns]) => {
    const total = (amounts: Float64Array): number =>
      columns.reduce((sum, column) => sum + amounts[column], 0);
    const reserve = total(market.reserves);
    return {
      bidder,
      columns,
      value: total(market.values),
      floor: leastPrice + (sellerBids ? 0 : reserve),
      prepaid: sellerBids ? reserve : 0,
    };
  });
}

export function toTicks({ decimals }: Pick<Market, 'decimals'>, amount: number): number {
  return decimals >= 0 ? amount * 10 ** decimals : amount / 10 ** -decimals;
}

export function toMoney({ decimals }: Pick<Market, 'decimals'>, ticks: number): number {
  return decimals >= 0 ? ticks / 10 ** decimals : ticks * 10 ** -decimals;
}

/** The columns of the bids with these ids. In a tender the rest of the demand comes from outside. */
export function allocationOf(market: Market, ids: ReadonlySet<string>): Packing {
  return isTender(market.auction)
    ? awardOf(market, ids)
    : [...market.bids.keys()].filter((column) => ids.has(market.bids[column].id));
}

/** The bids that win in an allocation, without what a tender buys outside. */
export function bidsWinningIn({ bids }: Market, allocation: Packing): Bid[] {
  return allocation.map((column) => bids[column]).filter(({ bidder }) => bidder !== OUTSIDE);
}
