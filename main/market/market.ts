import { isAssignment } from '../../shared/auction/auction.ts';
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import { orderedGoods } from '../../shared/auction/canonicalOrder.ts';
import { constraintsIn, withOnly } from '../../shared/auction/constraints/constraints.ts';
import type { ListedRow } from '../../shared/auction/constraints/rows.ts';
import type { EmptyBids } from '../../shared/auction/emptyBids.ts';
import { decimalsOf } from '../../shared/numbers/amounts.ts';
import { quickBound } from '../solver/packingModel.ts';
import type { Packing, PackingModel } from '../solver/packingModel.ts';
import { optionsAsBids } from './bandOptions.ts';
import { packingRowsOf } from './packingRows.ts';
import { screenBids } from './screening.ts';

/**
 * An auction compiled for solving. Its columns are the bids that can win, in the order of their ids.
 * Amounts are whole numbers of ticks, a power of ten, so that sums are exact and 0.1 + 0.2 ties with 0.3.
 */
export interface Market {
  readonly auction: Auction;
  readonly model: PackingModel;
  readonly constraintRows: readonly ListedRow[];
  readonly bids: readonly Bid[];
  readonly columnsOf: ReadonlyMap<string, readonly number[]>;
  readonly orBidders: ReadonlySet<string>;
  /** What each bid adds to the objective: net of its bidder's empty bid, and of reserves under seller-bid. */
  readonly values: Float64Array;
  readonly reserves: Float64Array;
  /** A tick is 10 to the minus this. */
  readonly decimals: number;
  readonly emptyBids: EmptyBids;
  readonly warnings: readonly string[];
  /** Known once its ties have been drawn. */
  readonly tied?: boolean;
  readonly decidedBy?: string;
}

/** One bidder's part of an allocation, in ticks. It pays between `floor` and `value`, plus `prepaid`. */
export interface MarketWinner {
  readonly bidder: string;
  readonly columns: Packing;
  readonly value: number;
  /** Its reserves under bounds-only. */
  readonly floor: number;
  /** Its reserves under seller-bid, which the market's values leave out. */
  readonly prepaid: number;
}

/** Whole numbers are exact in doubles to about nine times this. */
const MOST_TICKS = 1e15;
const MOST_DECIMALS = 100;

/** An assignment stage must be of one band. */
export function compileMarket(auction: Auction): Market {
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
  return compileSale(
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
  return [...Map.groupBy(allocation, (column) => market.bids[column].bidder)].map(([bidder, columns]) => {
    const total = (amounts: Float64Array): number =>
      columns.reduce((sum, column) => sum + amounts[column], 0);
    const reserve = total(market.reserves);
    return {
      bidder,
      columns,
      value: total(market.values),
      floor: sellerBids ? 0 : reserve,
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
