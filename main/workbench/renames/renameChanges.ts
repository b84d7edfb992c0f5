import type { Auction } from '../../../shared/auction/auction.ts';
import { CHANGES } from '../../../shared/auction/changes.ts';
import type { Change } from '../../../shared/auction/changes.ts';
import { applyScenario } from '../../../shared/auction/scenario.ts';
import { withTexts } from '../../../shared/auction/schema/editing.ts';

export type Renamer = Readonly<Record<'bidder' | 'good' | 'bid', (name: string) => string>>;

function afterChange(auction: Auction, change: Change): Auction {
  return applyScenario(auction, { name: '', changes: [change] }).auction;
}

/** For each change, the id of the bid that it adds to `base`, if it adds one. */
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
    const own = withTexts(CHANGES[change.kind].fields, change, { ...renamer, bid });
    const count = auction.bids.length;
    auction = afterChange(auction, own);
    if (auction.bids.length > count) added.set(oldIds[index], auction.bids[count].id);
    return own;
  });
}
