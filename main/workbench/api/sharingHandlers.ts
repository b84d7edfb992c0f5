import type { InputOf } from '../../../shared/api/api.ts';
import type { ProjectStore } from '../../store/projectStore.ts';
import { imageOf } from '../jobs/projectImage.ts';
import { listTrash } from '../project/listTrash.ts';
import { planBring } from '../sharing/bringPlan.ts';
import type { BringPlan } from '../sharing/bringPlan.ts';
import { bringOver, reading } from '../sharing/otherProjects.ts';
import { keepBeside } from '../sharing/unsavedEdits.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function sharingHandlers(workbench: Workbench): Handlers<'edits' | 'others' | 'trash'> {
  const { migrations } = workbench.host.installation;
  const planned = <T>(input: InputOf<'others.bring'>, use: (plan: BringPlan, source: ProjectStore) => T): T =>
    reading(
      input.path,
      migrations,
      (source) => use(planBring(source, workbench.project.store, input), source),
      workbench.project,
    );
  return {
    'edits.revision'({ auctionId }) {
      const { auctions } = workbench.project.store;
      return auctions.list().some(({ id }) => id === auctionId) ? auctions.revisionOf(auctionId) : null;
    },
    'edits.keepBeside': ({ edit }) => ({ auctionId: keepBeside(workbench.project.store, edit) }),

    'others.list': ({ path }) => reading(path, migrations, (source) => source.auctions.list()),
    'others.bring': (input) =>
      planned(input, (plan, source) => ({ auctionIds: bringOver(source, workbench.project.store, plan) })),
    'others.previewBring': (input) =>
      planned(input, ({ changed, leftOut, warnings, auctions, experiments }) => ({
        changed,
        leftOut,
        warnings,
        empty: auctions.length + experiments.length === 0,
      })),
    'others.previewCopy': (input) =>
      workbench.threads.run('previewCopy', { image: imageOf(workbench.project), input }),

    'trash.list': () => listTrash(workbench.project.store),
    'trash.restore'({ id }) {
      workbench.project.store.trash.restore(id);
      return null;
    },
    'trash.empty'() {
      workbench.project.store.trash.empty();
      return null;
    },
  };
}
