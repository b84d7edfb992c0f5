// Edits that a window shows and that the project's file would not take.
import type { UnsavedEdit } from '../../../shared/api/sharing.ts';
import type { Auction } from '../../../shared/auction/auction.ts';
import { unpackAuction } from '../../../shared/auction/packedAuction.ts';
import { diffAuction } from '../../../shared/auction/patch.ts';
import { validateAuction } from '../../../shared/auction/validateAuction.ts';
import { freeNameAmong } from '../../../shared/project/uniqueNames.ts';
import { ProjectStore } from '../../store/projectStore.ts';
import { editAuction } from '../project/editAuction.ts';
import type { Project } from '../project/project.ts';

export type Source = Pick<Project, 'path' | 'store' | 'installation'>;

function addAs(store: ProjectStore, auction: Auction, name: string): string {
  return store.auctions.add({ ...auction, name: freeNameAmong(name, store.auctions.list()) });
}

/** Adds a window's version of an auction beside the one that another window saved. Gives its id. */
export function keepBeside(store: ProjectStore, edit: UnsavedEdit): string {
  const auction = validateAuction(unpackAuction(edit.auction));
  const isTaken = store.auctions.list().some(({ name }) => name === auction.name);
  return addAs(store, auction, isTaken ? `${auction.name} (my version)` : auction.name);
}

/** If another window has changed the auction meanwhile, its version is kept beside this one. */
function putInPlace(store: ProjectStore, edit: UnsavedEdit): void {
  const { auctionId } = edit;
  const others = store.auctions.list().filter(({ id }) => id !== auctionId);
  if (others.length === store.auctions.list().length) return void keepBeside(store, edit);
  const { auction: saved, revision } = store.auctions.get(auctionId);
  const edited = { ...unpackAuction(edit.auction), name: freeNameAmong(edit.auction.name, others) };
  editAuction({ store }, { auctionId, revision, patch: diffAuction(saved, edited) });
  if (revision !== edit.revision) addAs(store, saved, `${saved.name} (other window)`);
}

/** Reads the project as it would be with the edits. They are made in memory, so its file is not touched. */
export function withEdits<T>(
  { path, store, installation }: Source,
  edits: readonly UnsavedEdit[],
  read: (store: ProjectStore) => T,
): T {
  if (edits.length === 0) return read(store);
  const edited = new ProjectStore(path, installation.migrations, { image: store.image() });
  try {
    for (const edit of edits) putInPlace(edited, edit);
    return read(edited);
  } finally {
    edited.close();
  }
}
