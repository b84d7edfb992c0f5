import type { InputOf } from '../../shared/api/api.ts';
import type { ProjectStore } from '../store/projectStore.ts';
import type { Desk, Handlers } from './desk.ts';
import { imageOf } from './errands/projectImage.ts';
import { listTrash } from './listTrash.ts';
import { planBring } from './sharing/bringPlan.ts';
import type { BringPlan } from './sharing/bringPlan.ts';
import { bringOver, reading } from './sharing/otherProjects.ts';
import { keepBeside } from './sharing/unsavedEdits.ts';

export function sharingHandlers(desk: Desk): Handlers<'edits' | 'others' | 'trash'> {
  const { migrations } = desk.host.installation;
  const planned = <T>(input: InputOf<'others.bring'>, use: (plan: BringPlan, source: ProjectStore) => T): T =>
    reading(
      input.path,
      migrations,
      (source) => use(planBring(source, desk.project.store, input), source),
      desk.project,
    );
  return {
    'edits.revision'({ auctionId }) {
      const { auctions } = desk.project.store;
      return auctions.list().some(({ id }) => id === auctionId) ? auctions.revisionOf(auctionId) : null;
    },
    'edits.keepBeside': ({ edit }) => ({ auctionId: keepBeside(desk.project.store, edit) }),

    'others.list': ({ path }) => reading(path, migrations, (source) => source.auctions.list()),
    'others.bring': (input) =>
      planned(input, (plan, source) => ({ auctionIds: bringOver(source, desk.project.store, plan) })),
    'others.previewBring': (input) =>
      planned(input, ({ changed, leftOut, warnings, auctions, experiments }) => ({
        changed,
        leftOut,
        warnings,
        empty: auctions.length + experiments.length === 0,
      })),
    'others.previewCopy': (input) => desk.errands.run('previewCopy', { image: imageOf(desk.project), input }),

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
