// The order of bids, goods and caps in which an auction is solved. It owes nothing to the order of the input,
// and an anonymous copy has the order of its original.
import { compareText } from '../text/wording.ts';
import type { Auction, Bid, Cap, Good, Rules } from './auction.ts';
import { unscramble } from './scrambled.ts';

/** What a name sorts as: on its own, and within a cap's key, where it is quoted. */
export type SortKeys = readonly [plain: string, quoted: string];
export type Listing = 'bidders' | 'goods';
/** What `Rules.order` holds. */
export type NameOrder = Readonly<Record<Listing, readonly (readonly [name: string, ...SortKeys])[]>>;

function readOrder(order: string | undefined, list: Listing): Map<string, SortKeys> {
  if (order === undefined) return new Map();
  try {
    const entries = (JSON.parse(unscramble(order) ?? '') as NameOrder)[list];
    return new Map(entries.map(([name, plain, quoted]) => [name, [plain.toString(), quoted.toString()]]));
  } catch {
    // Any order gives a valid result, so a damaged one is no reason to refuse the auction.
    return new Map();
  }
}

export function sortKeysIn({ order }: Rules, list: Listing): (name: string) => SortKeys {
  const given = readOrder(order, list);
  return (name) => given.get(name) ?? [name, JSON.stringify(name)];
}

function sortedBy<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Row[] {
  const keys = rows.map(keyOf);
  return [...rows.keys()].sort((a, b) => compareText(keys[a], keys[b])).map((index) => rows[index]);
}

export function orderedBids({ bids }: Auction): Bid[] {
  return sortedBy(bids, (bid) => bid.id);
}

export function orderedGoods({ goods, rules }: Auction): Good[] {
  const keysOf = sortKeysIn(rules, 'goods');
  return sortedBy(goods, (good) => keysOf(good.name)[0]);
}

export function orderedCaps({ rules }: Auction): readonly Cap[] {
  if (rules.caps.length < 2) return rules.caps;
  const keysOf = { bidders: sortKeysIn(rules, 'bidders'), goods: sortKeysIn(rules, 'goods') };
  const listText = (cap: Cap, list: Listing): string =>
    sortedBy(cap[list].map(keysOf[list]), ([plain]) => plain)
      .map(([, quoted]) => quoted)
      .join();
  return sortedBy(
    rules.caps,
    (cap) => `[[${listText(cap, 'bidders')}],[${listText(cap, 'goods')}],${cap.maxUnits}]`,
  );
}
