// They are apart from `market.ts`, which passes them on, because each kind of auction compiles to a market.
import type { Auction, Bid } from '../../shared/auction/auction.ts';
import type { ListedRow } from '../../shared/auction/constraints/rows.ts';
import type { EmptyBids } from '../../shared/auction/emptyBids.ts';
import type { Packing, PackingModel } from '../solver/packingModel.ts';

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
  /** In a tender: the share that a discount takes off each column. A bid has one column for each tier. */
  readonly discountRates?: Float64Array;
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
export const MOST_TICKS = 1e15;
export const MOST_DECIMALS = 100;

/** In a tender, the bidder of the columns that stand for buying elsewhere. No supplier can have this name. */
export const OUTSIDE = '';

/** In the market's ticks, by bidder. A price that is not established is absent. */
export type Prices = ReadonlyMap<string, number>;

export interface Pricing {
  /** On the objective, in ticks. Left out once the allocation is proved optimal. */
  readonly bound?: number;
  readonly payments?: Prices;
  readonly vcg?: Prices;
}
