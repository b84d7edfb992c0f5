// A rename, a removal or a merger reaches every field that the schema marks as a name.
import { AUCTION_FIELDS } from './auction.ts';
import type { Auction } from './auction.ts';
import { edited, withTexts } from './schema/editing.ts';
import type { Edit } from './schema/editing.ts';
import { namesListedIn } from './schema/fields.ts';
import type { Field, Pair } from './schema/fields.ts';

type Role = 'bidder' | 'good' | 'bid';

/** `renames` has the new names by the old ones. */
export function withRenamed(auction: Auction, role: Role, renames: ReadonlyMap<string, string>): Auction {
  if (renames.size === 0) return auction;
  return withTexts(AUCTION_FIELDS, auction, { [role]: (name: string) => renames.get(name) ?? name });
}

/** The bids that need a removed name go with it, and so does a constraint that has no bidder or no good left. */
export function withRemoved(auction: Auction, role: Role, names: ReadonlySet<string>): Auction {
  return withTexts(AUCTION_FIELDS, auction, {
    [role]: (name: string) => (names.has(name) ? undefined : name),
  });
}

/** Figures under one name add up, as the holdings of merged bidders do. Of other values, the first stays. */
function joinedPairs(pairs: readonly Pair[]): Pair[] {
  const joined = new Map<string, unknown>();
  for (const [name, value] of pairs) {
    const earlier = joined.get(name);
    const areFigures = typeof earlier === 'number' && typeof value === 'number';
    joined.set(name, areFigures ? earlier + value : (earlier ?? value));
  }
  return [...joined];
}

function joinRepeatedBidders(field: Field): Edit | undefined {
  if (namesListedIn(field) === 'bidder') return (names) => [...new Set(names as readonly string[])];
  if (field.type === 'pairs' && field.key.role === 'bidder') return (pairs) => joinedPairs(pairs as Pair[]);
  return undefined;
}

/** Whatever named one of the members names the merged bidder, once. The caller sees to the list of bidders. */
export function withMergedNames(auction: Auction, members: readonly string[], name: string): Auction {
  const renames = new Map(members.map((member) => [member, name]));
  return edited(AUCTION_FIELDS, withRenamed(auction, 'bidder', renames), joinRepeatedBidders);
}
