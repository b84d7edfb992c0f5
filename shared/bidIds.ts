import type { Bid } from './auction.ts';
import { hashText } from './hash.ts';
import { unscramble } from './scrambled.ts';
import { compareText } from './wording.ts';

export type UnnamedBid = Omit<Bid, 'id'> & { readonly id?: string };

const ID_DIGITS = 10;
const DERIVED = /^b[\da-f]{10}(-\d+)?$/;

/** Such an id means nothing to the user, unlike one from their own file. */
export function isDerivedId(id: string): boolean {
  return DERIVED.test(id) || unscramble(id) !== undefined;
}

/** The text by which a bid is ordered and drawn: its id, or in an anonymous copy the id that it had. */
export function drawKeyOf(id: string): string {
  return unscramble(id) ?? id;
}

/** Lists those of the ids that came from the user's own file. */
export function ownIdsText(ids: readonly string[]): string {
  return ids.filter((id) => !isDerivedId(id)).join(', ');
}

/** Rewords a sentence about a bid that has gone, of which only a derived id is left. */
export function withoutDerivedIds(sentence: string): string {
  return sentence
    .replace(/no bid with the id "([^"]*)"/g, (text, id: string) => (isDerivedId(id) ? 'no such bid' : text))
    .replace(/bid "([^"]*)"/g, (text, id: string) => (isDerivedId(id) ? 'a bid that has gone' : text));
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
  const unnamed = [...ids.keys()].filter((index) => ids[index] === undefined);
  const taken = new Set(unnamed.length > 0 ? [...ids, ...others.map((bid) => bid.id)] : []);
  for (const [stem, alike] of Map.groupBy(unnamed, (index) => derivedId(bids[index]))) {
    if (alike.length > 1) alike.sort((a, b) => bids[b].price - bids[a].price);
    let repeat = 0;
    for (const index of alike) {
      do ids[index] = ++repeat > 1 ? `${stem}-${repeat}` : stem;
      while (taken.has(ids[index]));
    }
  }
  return bids.map(({ bidder, items, price, exclusive }, index) => ({
    id: ids[index] as string,
    bidder,
    items,
    price,
    ...(exclusive?.length ? { exclusive } : {}),
  }));
}
