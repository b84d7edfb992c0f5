import type { Auction } from './auction.ts';

/**
 * Every set of bids that fits the supply and has one bid of a bidder at most, as ascending places in the list of
 * bids. The empty set is first, and each other set comes after the one that lacks its last bid.
 */
export function listAllocations({ goods, bids }: Pick<Auction, 'goods' | 'bids'>): number[][] {
  const left = new Map(goods.map(({ name, supply }) => [name, supply]));
  const allocations: number[][] = [];
  const take = (place: number, sign: number): void => {
    for (const [good, units] of bids[place].items) left.set(good, (left.get(good) ?? 0) - sign * units);
  };
  const extend = (taken: number[]): void => {
    allocations.push(taken);
    for (let place = (taken.at(-1) ?? -1) + 1; place < bids.length; place++) {
      const { bidder, items } = bids[place];
      if (
        taken.some((other) => bids[other].bidder === bidder) ||
        items.some(([good, units]) => units > (left.get(good) ?? 0))
      )
        continue;
      take(place, 1);
      extend([...taken, place]);
      take(place, -1);
    }
  };
  extend([]);
  return allocations;
}
