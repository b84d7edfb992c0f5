// An edit says only which rows it replaces, and so does its Undo. This works out which of them were renamed.
import type { Auction, Bid } from '../../../shared/auction/auction.ts';

/** New names by old ones. */
export type Renaming = ReadonlyMap<string, string>;
export type Renames = Readonly<Record<'bidders' | 'goods' | 'bids', Renaming>>;

type Named = readonly { readonly name: string }[];
type NamesIn = (bid: Bid) => readonly string[];

/** Pairs each name that went with the new name in its place, where a stretch of rows kept its length. */
function replacedInPlace(before: readonly string[], after: readonly string[]): Map<string, string> {
  const stretches = (names: readonly string[], kept: ReadonlySet<string>): Map<string, string[]> => {
    const byPredecessor = new Map<string, string[]>([['', []]]);
    let predecessor = '';
    for (const name of names) {
      if (kept.has(name)) byPredecessor.set((predecessor = name), []);
      else byPredecessor.get(predecessor)?.push(name);
    }
    return byPredecessor;
  };
  const fresh = stretches(after, new Set(before));
  return new Map(
    [...stretches(before, new Set(after))].flatMap(([predecessor, gone]) => {
      const names = fresh.get(predecessor) ?? [];
      return names.length === gone.length ? gone.map((name, index) => [name, names[index]] as const) : [];
    }),
  );
}

/** For each name, what the bids that kept their ids have instead of it. Null where they disagree. */
function successorsInBids(before: Auction, after: Auction, namesIn: NamesIn): Map<string, string | null> {
  const kept = new Map(after.bids.map((bid) => [bid.id, bid]));
  const successors = new Map<string, string | null>();
  for (const bid of before.bids) {
    const edited = kept.get(bid.id);
    if (!edited) continue;
    const [old, names] = [namesIn(bid), namesIn(edited)];
    if (old.length !== names.length) continue;
    old.forEach((name, index) => {
      const agrees = !successors.has(name) || successors.get(name) === names[index];
      successors.set(name, agrees ? names[index] : null);
    });
  }
  return successors;
}

function renamedRows(
  before: Auction,
  after: Auction,
  rowsOf: (auction: Auction) => Named,
  namesIn: NamesIn,
): Renaming {
  const [old, names] = [before, after].map((auction) => rowsOf(auction).map(({ name }) => name));
  if (old.every((name, index) => name === names[index])) return new Map();
  const [had, has] = [new Set(old), new Set(names)];
  const [successors, inPlace] = [successorsInBids(before, after, namesIn), replacedInPlace(old, names)];
  const withBids = new Set(before.bids.flatMap(namesIn));
  const priced = new Set(after.bids.flatMap((bid) => namesIn(bid).map((name) => `${bid.price} ${name}`)));
  const repriced = new Set(
    before.bids.flatMap((bid) =>
      namesIn(bid).filter((name) => inPlace.has(name) && !priced.has(`${bid.price} ${inPlace.get(name)}`)),
    ),
  );
  const renaming = new Map<string, string>();
  old.forEach((name, index) => {
    // A row that went with its bids was deleted, even if another has taken its place.
    const deleted = withBids.has(name) && !successors.has(name) && repriced.has(name);
    const next = successors.get(name) ?? (deleted ? undefined : inPlace.get(name));
    if (next === undefined || next === name) return;
    const swapped = old.length === names.length && names[index] === next;
    if (swapped || (!has.has(name) && !had.has(next))) renaming.set(name, next);
  });
  return renaming;
}

/** A bid has a new id if nothing else about it has changed. */
function renamedBids(before: Auction, after: Auction, bidders: Renaming, goods: Renaming): Renaming {
  const [had, has] = [before, after].map(({ bids }) => new Set(bids.map(({ id }) => id)));
  const fresh = Map.groupBy(
    after.bids.filter(({ id }) => !had.has(id)),
    ({ bidder, items, price }) => JSON.stringify([bidder, items, price]),
  );
  const renaming = new Map<string, string>();
  for (const { id, bidder, items, price } of before.bids.filter((bid) => !has.has(bid.id))) {
    const renamedItems = items.map(([good, units]) => [goods.get(good) ?? good, units]);
    const same = fresh.get(JSON.stringify([bidders.get(bidder) ?? bidder, renamedItems, price]))?.shift();
    if (same) renaming.set(id, same.id);
  }
  return renaming;
}

export function findRenames(before: Auction, after: Auction): Renames {
  const bidders = renamedRows(
    before,
    after,
    (auction) => auction.bidders,
    (bid) => [bid.bidder],
  );
  const goods = renamedRows(
    before,
    after,
    (auction) => auction.goods,
    (bid) => bid.items.map(([good]) => good),
  );
  return { bidders, goods, bids: renamedBids(before, after, bidders, goods) };
}
