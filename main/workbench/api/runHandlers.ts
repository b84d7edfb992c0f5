import { packAuction } from '../../../shared/auction/packedAuction.ts';
import { saveMerged } from '../project/saveMerged.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function runHandlers(workbench: Workbench): Handlers<'runs'> {
  return {
    async 'runs.start'({ auctionId, ...settings }) {
      const { project, rules } = workbench;
      return { runId: project.startRun(auctionId, await rules.inSettings(settings)).id };
    },
    async 'runs.startAll'({ auctionIds, runs }) {
      const { project, rules } = workbench;
      const settings = await Promise.all(runs.map((each) => rules.inSettings(each)));
      return { runIds: project.startRuns(auctionIds, settings).map(({ id }) => id) };
    },
    'runs.active': () => workbench.project.activeRuns(),
    'runs.cancel': ({ runId }) => workbench.project.cancelRuns((run) => run.id === runId).then(() => null),
    'runs.list': ({ auctionId }) => workbench.project.runsOf(auctionId),
    'runs.get': ({ runId }) => workbench.project.detailsOf(runId),
    'runs.snapshot': ({ runId }) => packAuction(workbench.project.store.runs.snapshotOf(runId)),
    'runs.annotate'({ runId, base, ...mine }) {
      const { store } = workbench.project;
      return saveMerged(
        store,
        { base, mine },
        () => store.runs.get(runId),
        ({ label, note }) => store.runs.annotate(runId, label, note),
      );
    },
    async 'runs.delete'({ runId }) {
      const { project } = workbench;
      await project.cancelRuns((run) => run.id === runId, 0);
      const { runs, trash } = project.store;
      trash.catch(`Run ${runs.get(runId).id}`, () => runs.delete(runId));
      return null;
    },
  };
}
