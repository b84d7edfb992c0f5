import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { AuctionPatch } from '../../../shared/auction/patch.ts';
import { checkNameFree } from '../../../shared/project/uniqueNames.ts';
import { followRenames } from '../renames/followRenames.ts';
import type { Project } from './project.ts';

/** Most edits change a price, and need not wait for a look at every bid. */
function mayRename({ goods, bidders, bids }: AuctionPatch, idAt: (index: number) => string): boolean {
  const written = new Set(bids.inserted.map(([, { id }]) => id));
  return (
    goods.removed.length + bidders.removed.length > 0 ||
    (written.size > 0 && bids.removed.some((index) => !written.has(idAt(index))))
  );
}

/** The edit and what it means for the auction's scenarios are saved together or not at all. */
export function editAuction(
  { store }: Pick<Project, 'store'>,
  { auctionId, revision, patch }: InputOf<'auctions.edit'>,
): OutputOf<'auctions.edit'> {
  return store.together(() => {
    const { auction: before, revision: stored } = store.auctions.get(auctionId);
    if (stored === revision) checkNameFree(patch.name, auctionId, store.auctions.list(), 'an auction');
    const next = store.auctions.edit(auctionId, revision, patch);
    if (mayRename(patch, (index) => before.bids[index].id))
      followRenames(store, auctionId, before, store.auctions.get(auctionId).auction);
    return { revision: next };
  });
}
