import type { Auction, Bid, Item } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { counted } from '../../shared/text/wording.ts';

/** A bid as it is drawn, before anything has a name. */
export interface Offer {
  /** Ascending, and at least one. */
  readonly goods: readonly number[];
  /** The units of each of `goods`. It is left out for one of each. */
  readonly units?: readonly number[];
  readonly price: number;
}

export type Contents = Pick<Auction, 'kind' | 'goods' | 'bidders' | 'bids'> & Partial<Pick<Auction, 'rules'>>;

const PRICE_STEPS = 1e6;
export const MOST_ITEMS = 20_000_000;

export function roundedPrice(price: number): number {
  return Math.round(price * PRICE_STEPS) / PRICE_STEPS;
}

export function oneOfEach(goodCount: number): number[] {
  return new Array<number>(goodCount).fill(1);
}

export function tooManyItems(): InputError {
  return new InputError(
    `the packages would list more than ${counted(MOST_ITEMS, 'good')} in all; ask for fewer bids or smaller packages`,
  );
}

/** Counts the goods that packages list, and refuses an auction too large to hold before it fills the memory. */
export function itemCounter(): (items: number) => void {
  let itemsLeft = MOST_ITEMS;
  return (items) => {
    itemsLeft -= items;
    if (itemsLeft < 0) throw tooManyItems();
  };
}

/** Passes offers through while their goods are within the limit. */
export function withinItemLimit(): (offer: Offer) => Offer {
  const countItems = itemCounter();
  return (offer) => {
    countItems(offer.goods.length);
    return offer;
  };
}

export function ensureBidEach(bidders: number, bids: number): void {
  if (bidders > bids)
    throw new InputError(`${counted(bidders, 'bidder')} cannot share ${counted(bids, 'bid')}`);
}

/** Each list of offers becomes one XOR bidder. */
export function contentsOf(
  supplies: readonly number[],
  offersByBidder: readonly (readonly Offer[])[],
): Contents {
  const singles = supplies.map((_, good): Item => [String(good), 1]);
  const bids: Bid[] = [];
  const bidders = offersByBidder.map((offers, index) => {
    const name = `Bidder ${index + 1}`;
    for (const { goods, units, price } of offers) {
      const items = goods.map((good, k): Item => (units ? [String(good), units[k]] : singles[good]));
      bids.push({ id: String(bids.length), bidder: name, items, price });
    }
    return { name, language: 'xor' as const };
  });
  return {
    goods: supplies.map((supply, good) => ({ name: String(good), supply, reserve: 0 })),
    bidders,
    bids,
  };
}
