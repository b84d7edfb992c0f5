import { InputError } from '../input/errors.ts';
import { BASIC_BID_KEYS, BASIC_BIDDER_KEYS, BID_FIELDS, BIDDER_FIELDS } from './auction.ts';
import type { Auction, Bid, Bidder, Item } from './auction.ts';
import { picker } from './schema/editing.ts';
import { fieldsExcept, hasAnyOf } from './schema/fields.ts';
import type { Fields, Values } from './schema/fields.ts';

interface Packed {
  /** The fields that have no column, for the rows that have any. It is absent where no row has. */
  readonly further?: readonly (readonly [row: number, values: Values])[];
}

/**
 * Bids column by column, as they are stored and sent in bulk: JSON of a few long arrays is a third of the
 * size of JSON of many small objects, and several times quicker. Bid i has the next `sizes[i]` entries of
 * `goods` and `units`.
 */
export interface PackedBids extends Packed {
  readonly ids: readonly string[];
  readonly bidders: readonly string[];
  readonly prices: readonly number[];
  readonly sizes: readonly number[];
  readonly goods: readonly string[];
  readonly units: readonly number[];
  /** Only the bids that have tags are listed. */
  readonly tags: readonly (readonly [bid: number, exclusive: readonly string[]])[];
}

export interface PackedBidders extends Packed {
  readonly names: readonly string[];
  /** The indices of the OR bidders. */
  readonly or: readonly number[];
}

/** Its bidders and bids come in pages, of any length. */
export interface PackedAuction extends Omit<Auction, 'bids' | 'bidders'> {
  readonly bidders: readonly PackedBidders[];
  readonly bids: readonly PackedBids[];
}

function packFurther(rows: readonly object[], fields: Fields): Packed {
  const [pick, hasFurther] = [picker(fields), hasAnyOf(fields)];
  const further: [number, Values][] = [];
  rows.forEach((row, index) => hasFurther(row) && further.push([index, pick(row)]));
  return further.length > 0 ? { further } : {};
}

function unpackFurther<Row>(rows: Row[], { further = [] }: Packed): Row[] {
  for (const [index, values] of further) {
    if (index >= rows.length) throw new InputError('a field belongs to a row that the list does not have');
    rows[index] = { ...rows[index], ...values };
  }
  return rows;
}

export function packBidders(bidders: readonly Bidder[], fields: Fields = BIDDER_FIELDS): PackedBidders {
  return {
    names: bidders.map(({ name }) => name),
    or: [...bidders.keys()].filter((index) => bidders[index].language === 'or'),
    ...packFurther(bidders, fieldsExcept(fields, BASIC_BIDDER_KEYS)),
  };
}

function unpackBidders(page: PackedBidders): Bidder[] {
  const isOr = new Set(page.or);
  const bidders = page.names.map((name, index): Bidder => ({
    name,
    language: isOr.has(index) ? 'or' : 'xor',
  }));
  return unpackFurther(bidders, page);
}

export function packBids(bids: readonly Bid[], fields: Fields = BID_FIELDS): PackedBids {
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
    ...packFurther(bids, fieldsExcept(fields, BASIC_BID_KEYS)),
  };
}

/** Most items are one unit of a good. To save memory, this maker shares one item among all of those. */
export function itemMaker(): (good: string, units: number) => Item {
  const singles = new Map<string, Item>();
  return (good, units) => {
    if (units !== 1) return [good, units];
    let single = singles.get(good);
    if (!single) {
      single = [good, 1];
      singles.set(good, single);
    }
    return single;
  };
}

function unpackBids(page: PackedBids, itemOf: (good: string, units: number) => Item): Bid[] {
  const { ids, bidders, prices, sizes, goods, units, tags } = page;
  const itemCount = sizes.reduce((total, size) => total + size, 0);
  const aligned =
    [bidders, prices, sizes].every(({ length }) => length === ids.length) &&
    goods.length === itemCount &&
    units.length === itemCount;
  if (!aligned || tags.some(([index]) => index >= ids.length))
    throw new InputError("the bids' columns differ in length");
  const items = goods.map((good, index) => itemOf(good, units[index]));
  let end = 0;
  const bids = ids.map((id, index): Bid => {
    const start = end;
    end += sizes[index];
    return { id, bidder: bidders[index], items: items.slice(start, end), price: prices[index] };
  });
  for (const [index, exclusive] of tags) bids[index] = { ...bids[index], exclusive };
  return unpackFurther(bids, page);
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
