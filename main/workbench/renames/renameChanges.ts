import type { Auction } from '../../../shared/auction/auction.ts';
import { applyScenario } from '../../../shared/auction/scenario.ts';
import type { Change } from '../../../shared/auction/scenario.ts';

export type Renamer = Readonly<Record<'bidder' | 'good' | 'bid', (name: string) => string>>;

export function renameChange(change: Change, { bidder, good, bid }: Renamer): Change {
  const each = (names: readonly string[], rename: Renamer['good']): string[] =>
    names.map((name) => rename(name));
  switch (change.kind) {
    case 'drop-bidder':
    case 'scale-prices':
      return change.bidder === undefined ? change : { ...change, bidder: bidder(change.bidder) };
    case 'add-bidder':
      return { ...change, name: bidder(change.name) };
    case 'drop-bid':
    case 'set-price':
      return { ...change, bid: bid(change.bid) };
    case 'add-bid':
      return {
        ...change,
        bidder: bidder(change.bidder),
        goods: change.goods.map(([name, units]) => [good(name), units]),
      };
    case 'merge-bidders':
      return { ...change, bidders: each(change.bidders, bidder), name: bidder(change.name) };
    case 'set-supply':
    case 'set-reserve':
      return change.good === undefined ? change : { ...change, good: good(change.good) };
    default:
      return { ...change, bidders: each(change.bidders, bidder), goods: each(change.goods, good) };
  }
}

function afterChange(auction: Auction, change: Change): Auction {
  return applyScenario(auction, { name: '', changes: [change] }).auction;
}

/** By change, the id of the bid that it adds to `base`, if it adds one. */
export function addedIds(base: Auction, changes: readonly Change[]): (string | undefined)[] {
  let auction = base;
  return changes.map((change) => {
    const count = auction.bids.length;
    auction = afterChange(auction, change);
    return auction.bids.at(count)?.id;
  });
}

/**
 * The changes that do to `renamed` what `changes` do to `base`. A bid that a change adds takes its id from
 * its bidder's name, and later changes follow that id too.
 */
export function renameChanges(
  changes: readonly Change[],
  base: Auction,
  renamed: Auction,
  renamer: Renamer,
): Change[] {
  const oldIds = addedIds(base, changes);
  const added = new Map<string | undefined, string>();
  const bid = (id: string): string => added.get(id) ?? renamer.bid(id);
  let auction = renamed;
  return changes.map((change, index) => {
    const [own, count] = [renameChange(change, { ...renamer, bid }), auction.bids.length];
    auction = afterChange(auction, own);
    if (auction.bids.length > count) added.set(oldIds[index], auction.bids[count].id);
    return own;
  });
}
