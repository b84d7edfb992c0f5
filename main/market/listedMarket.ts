import { byName, reserveOf } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { listAllocations } from '../../shared/auction/listAllocations.ts';

/**
 * A tiny auction of XOR bidders with all its allocations listed, to be cleared at millions of prices. Its columns
 * are the auction's bids. Clearing overwrites its arrays and allocates nothing. Amounts are in money.
 *
 * A set of bidders or of winners is a bit mask over their places.
 */
export class ListedMarket {
  /** Its prices mean nothing. */
  readonly auction: Auction;
  readonly allocations: readonly (readonly number[])[];
  readonly bidderOf: Int32Array;
  readonly reserves: Float64Array;
  /** A column's reserves under seller-bid, which the objective leaves out. */
  readonly prepaid: Float64Array;
  /** The bidders of each allocation. */
  readonly members: Int32Array;

  /** The bids as last cleared, by column. */
  readonly bids: Float64Array;
  /** What each allocation adds to the objective. It is −∞ where a bid is below its reserves. */
  readonly worths: Float64Array;
  /** The place of the best allocation, and its worth. */
  best = 0;
  optimum = 0;
  winnerCount = 0;
  /** By winner: its column, what its bid adds to the objective, and its reserves under bounds-only. */
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly floors: Float64Array;

  private readonly parents: Int32Array;
  private readonly lasts: Int32Array;
  private readonly counted: Float64Array;
  private readonly bestByBidders: Float64Array;
  private readonly bestByWinners: Float64Array;
  private hasOffers = false;

  constructor(auction: Auction) {
    const goods = byName(auction.goods);
    const names = auction.bidders.map(({ name }) => name);
    const allocations = listAllocations(auction);
    const places = new Map(allocations.map((columns, place) => [columns.join(), place]));
    this.auction = auction;
    this.allocations = allocations;
    this.bidderOf = Int32Array.from(auction.bids, ({ bidder }) => names.indexOf(bidder));
    this.reserves = Float64Array.from(auction.bids, ({ items }) => reserveOf(items, goods));
    this.prepaid = this.reserves.map((reserve) =>
      auction.rules.reserveMethod === 'seller-bid' ? reserve : 0,
    );
    this.members = Int32Array.from(allocations, (columns) =>
      columns.reduce((set, column) => set | (1 << this.bidderOf[column]), 0),
    );
    this.parents = Int32Array.from(allocations, (columns) => places.get(columns.slice(0, -1).join()) ?? 0);
    this.lasts = Int32Array.from(allocations, (columns) => columns.at(-1) ?? 0);
    this.bids = new Float64Array(auction.bids.length);
    this.counted = new Float64Array(auction.bids.length);
    this.worths = new Float64Array(allocations.length);
    this.columns = new Int32Array(names.length);
    this.values = new Float64Array(names.length);
    this.floors = new Float64Array(names.length);
    this.bestByBidders = new Float64Array(2 ** names.length);
    this.bestByWinners = new Float64Array(2 ** names.length);
  }

  /** Of equally good allocations, the first wins. */
  clear(given: Float64Array): void {
    const { bids, counted, worths, parents, lasts, reserves, prepaid } = this;
    for (let column = 0; column < bids.length; column++) {
      bids[column] = given[column];
      counted[column] = given[column] < reserves[column] ? -Infinity : given[column] - prepaid[column];
    }
    let best = 0;
    let optimum = 0;
    for (let place = 1; place < worths.length; place++) {
      const worth = (worths[place] = worths[parents[place]] + counted[lasts[place]]);
      if (worth > optimum) {
        best = place;
        optimum = worth;
      }
    }
    const winning = this.allocations[best];
    for (let winner = 0; winner < winning.length; winner++) {
      const column = (this.columns[winner] = winning[winner]);
      this.values[winner] = counted[column];
      this.floors[winner] = reserves[column] - prepaid[column];
    }
    this.best = best;
    this.optimum = optimum;
    this.winnerCount = winning.length;
    this.hasOffers = false;
  }

  /** For each set of winners, the best allocation in which they, and no other winner, get something. */
  offers(): Float64Array {
    const { bestByBidders, bestByWinners, members, worths } = this;
    if (this.hasOffers) return bestByWinners;
    const winners = members[this.best];
    const sets = 1 << this.winnerCount;
    // This step visits the subsets of `winners` in ascending order, which is also their order as sets of winners.
    for (let set = 0, subset = 0; set < sets; set++, subset = (subset - winners) & winners)
      bestByBidders[subset] = -Infinity;
    for (let place = 0; place < worths.length; place++) {
      const subset = members[place] & winners;
      if (worths[place] > bestByBidders[subset]) bestByBidders[subset] = worths[place];
    }
    for (let set = 0, subset = 0; set < sets; set++, subset = (subset - winners) & winners)
      bestByWinners[set] = bestByBidders[subset];
    this.hasOffers = true;
    return bestByWinners;
  }

  withoutWinner(winner: number): number {
    const offers = this.offers();
    let best = 0;
    for (let set = 0; set < 1 << this.winnerCount; set++)
      if ((set & (1 << winner)) === 0 && offers[set] > best) best = offers[set];
    return best;
  }

  withoutBidders(bidders: number): number {
    const { members, worths } = this;
    let best = 0;
    for (let place = 1; place < worths.length; place++)
      if ((members[place] & bidders) === 0 && worths[place] > best) best = worths[place];
    return best;
  }
}

/** Fills `sums` with the total of each set of the first `count` terms. */
export function sumSets(terms: Float64Array, count: number, sums: Float64Array): void {
  sums[0] = 0;
  for (let place = 0; place < count; place++) {
    const size = 1 << place;
    for (let set = 0; set < size; set++) sums[size + set] = sums[set] + terms[place];
  }
}
