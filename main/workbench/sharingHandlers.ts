import type { Desk, Handlers } from './desk.ts';
import { listTrash } from './listTrash.ts';
import { bringOver, reading } from './sharing/otherProjects.ts';
import { keepBeside } from './sharing/unsavedEdits.ts';

export function sharingHandlers(desk: Desk): Handlers<'edits' | 'others' | 'trash'> {
  const { migrations } = desk.host.installation;
  return {
    'edits.revision'({ auctionId }) {
      const { auctions } = desk.project.store;
      return auctions.list().some(({ id }) => id === auctionId) ? auctions.revisionOf(auctionId) : null;
    },
    'edits.keepBeside': ({ edit }) => ({ auctionId: keepBeside(desk.project.store, edit) }),

    'others.list': ({ path }) => reading(path, migrations, (source) => source.auctions.list()),
    'others.bring': ({ path, auctionIds, runs }) =>
      reading(path, migrations, (source) => {
        const chosen = source.auctions.list().filter(({ id }) => auctionIds.includes(id));
        return { auctionIds: bringOver(desk.project, source, chosen, runs) };
      }),

    'trash.list': () => listTrash(desk.project.store),
    'trash.restore'({ id }) {
      desk.project.store.trash.restore(id);
      return null;
    },
    'trash.empty'() {
      desk.project.store.trash.empty();
      return null;
    },
  };
}
