import { InputError } from '../input/errors.ts';
import type { Auction, Bid, Bidder, Item } from './auction.ts';

/**
 * Bids column by column, as they are stored and sent in bulk: JSON of a few long arrays is a third of the
 * size of JSON of many small objects, and several times quicker. Bid i has the next `sizes[i]` entries of
 * `goods` and `units`.
 */
export interface PackedBids {
  readonly ids: readonly string[];
  readonly bidders: readonly string[];
  readonly prices: readonly number[];
  readonly sizes: readonly number[];
  readonly goods: readonly string[];
  readonly units: readonly number[];
  /** Only of the bids that have any. */
  readonly tags: readonly (readonly [bid: number, exclusive: readonly string[]])[];
}

export interface PackedBidders {
  readonly names: readonly string[];
  /** The indices of the OR bidders. */
  readonly or: readonly number[];
}

/** Its bidders and bids come in pages, of any length. */
export interface PackedAuction extends Omit<Auction, 'bids' | 'bidders'> {
  readonly bidders: readonly PackedBidders[];
  readonly bids: readonly PackedBids[];
}

export function packBidders(bidders: readonly Bidder[]): PackedBidders {
  return {
    names: bidders.map(({ name }) => name),
    or: [...bidders.keys()].filter((index) => bidders[index].language === 'or'),
  };
}

function unpackBidders({ names, or }: PackedBidders): Bidder[] {
  const isOr = new Set(or);
  return names.map((name, index) => ({ name, language: isOr.has(index) ? 'or' : 'xor' }));
}

export function packBids(bids: readonly Bid[]): PackedBids {
  const goods: string[] = [];
  const units: number[] = [];
  const tags: [number, readonly string[]][] = [];
  bids.forEach(({ items, exclusive }, index) => {
    for (const item of items) {
      goods.push(item[0]);
      units.push(item[1]);
    }
    if (exclusive) tags.push([index, exclusive]);
  });
  return {
    ids: bids.map((bid) => bid.id),
    bidders: bids.map((bid) => bid.bidder),
    prices: bids.map((bid) => bid.price),
    sizes: bids.map((bid) => bid.items.length),
    goods,
    units,
    tags,
  };
}

/** Makes items, sharing one for all the single units of a good, which most items are. */
export function itemMaker(): (good: string, units: number) => Item {
  const singles = new Map<string, Item>();
  return (good, units) => {
    let item = units === 1 ? singles.get(good) : ([good, units] as const);
    if (!item) singles.set(good, (item = [good, 1]));
    return item;
  };
}

function unpackBids(
  { ids, bidders, prices, sizes, goods, units, tags }: PackedBids,
  itemOf: (good: string, units: number) => Item,
): Bid[] {
  const itemCount = sizes.reduce((total, size) => total + size, 0);
  const aligned =
    [bidders, prices, sizes].every(({ length }) => length === ids.length) &&
    goods.length === itemCount &&
    units.length === itemCount;
  if (!aligned || tags.some(([index]) => index >= ids.length))
    throw new InputError("the bids' columns differ in length");
  const items = goods.map((good, index) => itemOf(good, units[index]));
  let next = 0;
  const bids = ids.map((id, index): Bid => ({
    id,
    bidder: bidders[index],
    items: items.slice(next, (next += sizes[index])),
    price: prices[index],
  }));
  for (const [index, exclusive] of tags) bids[index] = { ...bids[index], exclusive };
  return bids;
}

export function packAuction(auction: Auction): PackedAuction {
  return { ...auction, bidders: [packBidders(auction.bidders)], bids: [packBids(auction.bids)] };
}

export function unpackAuction(auction: PackedAuction, itemOf = itemMaker()): Auction {
  return {
    ...auction,
    bidders: ([] as Bidder[]).concat(...auction.bidders.map(unpackBidders)),
    bids: ([] as Bid[]).concat(...auction.bids.map((page) => unpackBids(page, itemOf))),
  };
}
