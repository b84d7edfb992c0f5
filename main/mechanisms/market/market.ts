import { decimalsOf, tidy } from '../../../shared/amounts.ts';
import { byName, reserveOf } from '../../../shared/auction.ts';
import type { Auction, Bid } from '../../../shared/auction.ts';
import { compareText, counted, listed, quote } from '../../../shared/wording.ts';
import { buildModel, quickBound } from '../../solver/packingModel.ts';
import type { Entry, Packing, PackingModel } from '../../solver/packingModel.ts';
import { emptyBidsOf } from './emptyBids.ts';
import type { EmptyBids } from './emptyBids.ts';
import { packingRowsOf } from './packingRows.ts';

/**
 * An auction compiled for solving. Its columns are the bids that can win, in the order of their ids.
 * Amounts are whole numbers of ticks, a power of ten, so that sums are exact and 0.1 + 0.2 ties with 0.3.
 */
export interface Market {
  readonly auction: Auction;
  readonly model: PackingModel;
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
}

/** One bidder's part of an allocation, in ticks. It pays between `floor` and `value`, plus `prepaid`. */
export interface Holding {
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

function cannotWin(bids: readonly Bid[], cause: string): string[] {
  if (bids.length === 0) return [];
  const names = listed(bids.map((bid) => `${quote(bid.bidder)} at ${bid.price} (id ${bid.id})`));
  return [`${counted(bids.length, 'bid')} cannot win, being ${cause}: ${names}.`];
}

function emptyBidsNote({ count, total }: EmptyBids): string[] {
  if (count === 0) return [];
  return [
    `${counted(count, 'bid')} for the empty package: such a bid is its bidder's value for winning nothing ` +
      `(${tidy(total)} in all). It counts toward welfare, and nobody is charged for it.`,
  ];
}

export function compileMarket(auction: Auction): Market {
  const goods = byName(auction.goods);
  const emptyBids = emptyBidsOf(auction);
  const rows = packingRowsOf(auction);
  const offers: { bid: Bid; entries: Entry[]; reserve: number; forgone: number }[] = [];
  const belowReserve: Bid[] = [];
  const belowReserveNet: Bid[] = [];
  const tooLarge: Bid[] = [];
  for (const bid of auction.bids.toSorted((a, b) => compareText(a.id, b.id))) {
    if (bid.items.length === 0) continue;
    const entries = rows.entriesFor(bid);
    const reserve = reserveOf(bid.items, goods);
    const forgone = emptyBids.forgoneBy(bid);
    if (entries.some(([row, units]) => units > rows.capacities[row])) tooLarge.push(bid);
    else if (bid.price >= reserve + forgone || tidy(bid.price) >= tidy(reserve + forgone))
      offers.push({ bid, entries, reserve, forgone });
    else if (reserve > 0) (bid.price < reserve ? belowReserve : belowReserveNet).push(bid);
  }

  const model = buildModel(
    rows.capacities,
    offers.map((offer) => offer.entries),
  );
  const prices = Float64Array.from(offers, (offer) => offer.bid.price);
  const finest = Math.min(Math.floor(Math.log10(MOST_TICKS / quickBound(model, prices))), MOST_DECIMALS);
  const amounts = [...auction.bids.map((bid) => bid.price), ...auction.goods.map((good) => good.reserve)];
  const decimals = decimalsOf(amounts, finest);
  const ticks = (amount: number): number => Math.round(amount * 10 ** decimals);
  const nets = Float64Array.from(offers, ({ bid, forgone }) =>
    Math.max(ticks(bid.price) - ticks(forgone), 0),
  );
  const reserves = Float64Array.from(offers, ({ reserve }, column) => Math.min(ticks(reserve), nets[column]));
  const bids = offers.map((offer) => offer.bid);
  return {
    auction,
    model,
    bids,
    columnsOf: Map.groupBy(bids.keys(), (column) => bids[column].bidder),
    orBidders: new Set(auction.bidders.filter(({ language }) => language === 'or').map(({ name }) => name)),
    values:
      auction.rules.reserveMethod === 'seller-bid' ? nets.map((net, column) => net - reserves[column]) : nets,
    reserves,
    decimals,
    emptyBids,
    warnings: [
      ...cannotWin(belowReserve, 'below the reserve'),
      ...cannotWin(belowReserveNet, "below the reserve once the bidder's empty bid is taken off"),
      ...cannotWin(tooLarge, 'for more than the supply or a cap allows'),
      ...emptyBidsNote(emptyBids),
    ],
  };
}

export function holdingsOf(market: Market, allocation: Packing): Holding[] {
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

export function toMoney({ decimals }: Market, ticks: number): number {
  return decimals >= 0 ? ticks / 10 ** decimals : ticks * 10 ** -decimals;
}
