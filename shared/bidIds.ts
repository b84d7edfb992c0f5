import type { Bid } from './auction.ts';
import { hashText } from './hash.ts';
import { compareText } from './wording.ts';

export type UnnamedBid = Omit<Bid, 'id'> & { readonly id?: string };

const ID_DIGITS = 10;
const DERIVED = /^b[\da-f]{10}(-\d+)?$/;

/** Such an id means nothing to the user, unlike one from their own file. */
export function isDerivedId(id: string): boolean {
  return DERIVED.test(id);
}

function derivedId({ bidder, items, exclusive = [] }: UnnamedBid): string {
  const key = JSON.stringify([bidder, items.toSorted(([a], [b]) => compareText(a, b)), exclusive.toSorted()]);
  // The letter keeps spreadsheets from reading an id as a number.
  return `b${(hashText(key) % 16 ** ID_DIGITS).toString(16).padStart(ID_DIGITS, '0')}`;
}

/**
 * Gives each bid without an id one from its bidder, package and tags. Repeats get a suffix, dearest
 * first, so that no id depends on the order of the rows.
 */
export function withIds(bids: readonly UnnamedBid[], others: readonly Bid[] = []): Bid[] {
  const ids = bids.map((bid) => bid.id);
  const taken = new Set([...ids, ...others.map((bid) => bid.id)]);
  const repeats = new Map<string, number>();
  const unnamed = [...ids.keys()].filter((index) => ids[index] === undefined);
  for (const index of unnamed.sort((a, b) => bids[b].price - bids[a].price)) {
    const stem = derivedId(bids[index]);
    let id = stem;
    while (taken.has(id)) {
      const repeat = (repeats.get(stem) ?? 1) + 1;
      repeats.set(stem, repeat);
      id = `${stem}-${repeat}`;
    }
    taken.add(id);
    ids[index] = id;
  }
  return bids.map(({ bidder, items, price, exclusive }, index) => ({
    id: ids[index] as string,
    bidder,
    items,
    price,
    ...(exclusive?.length ? { exclusive } : {}),
  }));
}
