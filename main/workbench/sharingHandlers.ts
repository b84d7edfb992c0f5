import type { Desk, Handlers } from './desk.ts';
import { bringOver, reading } from './sharing/otherProjects.ts';

export function sharingHandlers(desk: Desk): Handlers<'others' | 'trash'> {
  const { migrations } = desk.host.installation;
  return {
    'others.list': ({ path }) => reading(path, migrations, (source) => source.auctions.list()),
    'others.bring': ({ path, auctionIds, runs }) =>
      reading(path, migrations, (source) => {
        const chosen = source.auctions.list().filter(({ id }) => auctionIds.includes(id));
        return { auctionIds: bringOver(desk.project, source, chosen, runs) };
      }),

    'trash.list': () => desk.project.store.trash.list(),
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
