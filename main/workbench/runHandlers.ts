import { packAuction } from '../../shared/auction/packedAuction.ts';
import type { Desk, Handlers } from './desk.ts';
import { saveMerged } from './saveMerged.ts';

export function runHandlers(desk: Desk): Handlers<'runs'> {
  return {
    'runs.start': ({ auctionId, ...settings }) => ({ runId: desk.project.startRun(auctionId, settings).id }),
    'runs.startAll': ({ auctionIds, runs }) => ({
      runIds: desk.project.startRuns(auctionIds, runs).map(({ id }) => id),
    }),
    'runs.active': () => desk.project.activeRuns(),
    'runs.cancel': ({ runId }) => desk.project.cancelRuns((run) => run.id === runId).then(() => null),
    'runs.list': ({ auctionId }) => desk.project.runsOf(auctionId),
    'runs.get': ({ runId }) => desk.project.detailsOf(runId),
    'runs.snapshot': ({ runId }) => packAuction(desk.project.store.runs.snapshotOf(runId)),
    'runs.annotate'({ runId, base, ...mine }) {
      const { store } = desk.project;
      return saveMerged(
        store,
        { base, mine },
        () => store.runs.get(runId),
        ({ label, note }) => store.runs.annotate(runId, label, note),
      );
    },
    async 'runs.delete'({ runId }) {
      const { project } = desk;
      await project.cancelRuns((run) => run.id === runId, 0);
      const { runs, trash } = project.store;
      trash.catch(`Run ${runs.get(runId).id}`, () => runs.delete(runId));
      return null;
    },
  };
}
