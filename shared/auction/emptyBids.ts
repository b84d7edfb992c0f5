import { sum, tidy } from '../numbers/amounts.ts';
import type { Winner } from '../outcome/outcome.ts';
import { byName, exclusionsOf } from './auction.ts';
import type { Auction, Bid } from './auction.ts';

/** Bids for the empty package are what their bidders get from winning nothing. */
export interface EmptyBids {
  readonly count: number;
  /** The welfare of selling nothing. */
  readonly total: number;
  /** What a bid's bidder gives up if the bid wins. */
  readonly forgoneBy: (bid: Bid) => number;
}

export function emptyBidsOf(auction: Auction): EmptyBids {
  const empty = auction.bids.filter((bid) => bid.items.length === 0);
  if (empty.length === 0) return { count: 0, total: 0, forgoneBy: () => 0 };
  const bidders = byName(auction.bidders);
  const groupsOf = (bid: Bid): string[] =>
    exclusionsOf(bid, bidders.get(bid.bidder)?.language ?? 'xor').map((tag) =>
      JSON.stringify([bid.bidder, tag]),
    );
  const best = new Map<string, number>();
  for (const bid of empty) {
    const group = groupsOf(bid).at(0) ?? JSON.stringify(bid.id);
    best.set(group, Math.max(best.get(group) ?? 0, bid.price));
  }
  return {
    count: empty.length,
    total: sum([...best.values()].sort((a, b) => a - b)),
    forgoneBy: (bid) => sum(groupsOf(bid).map((group) => best.get(group) ?? 0)),
  };
}

/** What a winner gives up by winning. */
export function forgoneByWinners(auction: Auction): (winner: Winner) => number {
  const emptyBids = emptyBidsOf(auction);
  if (emptyBids.count === 0) return () => 0;
  const forgone = new Map(auction.bids.map((bid) => [bid.id, emptyBids.forgoneBy(bid)]));
  return ({ bids }) => tidy(sum(bids.map((id) => forgone.get(id) ?? 0)));
}
