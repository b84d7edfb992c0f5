import { hashText } from '../numbers/hash.ts';
import { compareText } from '../text/wording.ts';
import { BASIC_BID_KEYS, BID_FIELDS } from './auction.ts';
import type { Bid, Package } from './auction.ts';
import { picker } from './schema/editing.ts';
import { fieldsExcept, hasAnyOf } from './schema/fields.ts';
import { isStandIn } from './standInIds.ts';

export type UnnamedBid = Omit<Bid, 'id'> & { readonly id?: string };

/** An id has two halves of five hexadecimal digits each. */
const HALF_ID = 16 ** 5;
const FEW_GOODS = 16;
const DERIVED = /^b[\da-f]{10}(-\d+)?$/;

/** Such an id means nothing to the user, unlike one from their own file. */
export function isDerivedId(id: string): boolean {
  return DERIVED.test(id) || isStandIn(id);
}

/** Lists those of the ids that came from the user's own file. */
export function ownIdsText(ids: readonly string[]): string {
  return ids.filter((id) => !isDerivedId(id)).join(', ');
}

/** Rewords a sentence about a bid that has gone, of which only a derived id is left. */
export function withoutDerivedIds(sentence: string): string {
  // An anonymous copy's ids are so long that a message cuts them short.
  const isMeaningless = (id: string): boolean => isDerivedId(id) || /^b_\d+_[\w-]+…$/.test(id);
  return sentence
    .replace(/no bid with the id "([^"]*)"/g, (text, id: string) =>
      isMeaningless(id) ? 'no such bid' : text,
    )
    .replace(/bid "([^"]*)"/g, (text, id: string) => (isMeaningless(id) ? 'a bid that has gone' : text));
}

/** For the few goods of most packages, an insertion sort is several times as fast as the built-in one. */
function sortedByGood(items: Package): Package {
  if (items.length > FEW_GOODS) return items.toSorted(([a], [b]) => compareText(a, b));
  const sorted = items.slice();
  for (let next = 1; next < sorted.length; next++) {
    let place = next;
    for (; place > 0 && sorted[place - 1][0] > items[next][0]; place--) sorted[place] = sorted[place - 1];
    sorted[place] = items[next];
  }
  return sorted;
}

function hashOf({ bidder, items, exclusive, start }: UnnamedBid): number {
  const hash = hashText(JSON.stringify([bidder, sortedByGood(items), start ?? exclusive?.toSorted() ?? []]));
  return hash - Math.floor(hash / HALF_ID ** 2) * HALF_ID ** 2;
}

/** The letter keeps spreadsheets from reading an id as a number. Small numbers are the quicker to write. */
function stemOf(hash: number): string {
  const digits = (half: number): string => (HALF_ID + half).toString(16).slice(1);
  const high = Math.floor(hash / HALF_ID);
  return `b${digits(high | 0)}${digits((hash - high * HALF_ID) | 0)}`;
}

/** Sorting finds them in a fraction of the memory that a set of a million hashes takes. */
function repeatsIn(hashes: Float64Array): Set<number> {
  return new Set(hashes.toSorted().filter((hash, index, sorted) => hash === sorted[index - 1]));
}

/**
 * Each bid's own id, or else one from its bidder, package and tags. Repeats get a suffix, dearest first,
 * so that no id depends on the order of the rows.
 */
export function idsOf(bids: readonly UnnamedBid[], others: readonly Bid[] = []): string[] {
  const ids = bids.map((bid) => bid.id);
  const unnamed = [...ids.keys()].filter((index) => ids[index] === undefined);
  const taken = new Set(unnamed.length > 0 ? [...ids.filter(Boolean), ...others.map((bid) => bid.id)] : []);
  const name = (alike: readonly number[], stem: string): void => {
    let repeat = 0;
    for (const index of alike) {
      do ids[index] = ++repeat > 1 ? `${stem}-${repeat}` : stem;
      while (taken.has(ids[index]));
    }
  };
  const hashes = new Float64Array(unnamed.length).map((_, place) => hashOf(bids[unnamed[place]]));
  const repeats = new Map(Array.from(repeatsIn(hashes), (hash): [number, number[]] => [hash, []]));
  hashes.forEach((hash, place) => {
    const alike = repeats.get(hash);
    if (alike) alike.push(unnamed[place]);
    else name([unnamed[place]], stemOf(hash));
  });
  for (const [hash, alike] of repeats)
    name(
      alike.sort((a, b) => bids[b].price - bids[a].price),
      stemOf(hash),
    );
  return ids as string[];
}

export function withIds(bids: readonly UnnamedBid[], others: readonly Bid[] = []): Bid[] {
  const ids = idsOf(bids, others);
  const named = bids.map(({ bidder, items, price, exclusive }, index): Bid => {
    const id = ids[index];
    return exclusive?.length ? { id, bidder, items, price, exclusive } : { id, bidder, items, price };
  });
  const further = fieldsExcept(BID_FIELDS, BASIC_BID_KEYS);
  const [pick, hasFurther] = [picker(further), hasAnyOf(further)];
  return named.map((bid, index) => (hasFurther(bids[index]) ? { ...bid, ...pick(bids[index]) } : bid));
}
