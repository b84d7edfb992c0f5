import type { InputOf, OutputOf } from '../../shared/api.ts';
import type { Project } from './project.ts';

export function editAuction(
  { store }: Project,
  { auctionId, revision, patch }: InputOf<'auctions.edit'>,
): OutputOf<'auctions.edit'> {
  return { revision: store.auctions.edit(auctionId, revision, patch) };
}
