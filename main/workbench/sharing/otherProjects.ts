import path from 'node:path';
import type { AuctionSummary } from '../../../shared/project.ts';
import { freeName } from '../../../shared/wording.ts';
import { ProjectStore } from '../../store/projectStore.ts';
import { withFile } from '../fileErrors.ts';
import type { Project } from '../project.ts';
import { transferAuction } from './transfer.ts';

/** The other project is never written to, even if it is of an older format. */
export function reading<T>(file: string, migrations: string, read: (store: ProjectStore) => T): T {
  const store = withFile(file, () => new ProjectStore(path.resolve(file), migrations, { onlyRead: true }));
  try {
    return read(store);
  } finally {
    store.close();
  }
}

/** All or none. Gives their new ids. */
export function bringOver(
  { store }: Project,
  source: ProjectStore,
  auctions: readonly AuctionSummary[],
  runs: boolean,
): string[] {
  return store.together(() =>
    auctions.map(({ id, name }) => {
      const taken = new Set(store.auctions.list().map((auction) => auction.name));
      return transferAuction(source, store, id, { name: freeName(name, (each) => taken.has(each)), runs });
    }),
  );
}
