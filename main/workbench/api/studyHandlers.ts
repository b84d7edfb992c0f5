import type { Workbench, Handlers } from '../workbench.ts';

export function studyHandlers(workbench: Workbench): Handlers<'studies'> {
  return {
    'studies.ask'({ ticket, ...request }) {
      workbench.project.ensureFinished(request.runIds);
      return workbench.project.studies.ask(ticket, request);
    },
    'studies.list': ({ auctionId }) => workbench.project.studies.list(auctionId),
    'studies.get': ({ id }) => ({ id, document: workbench.project.store.studies.documentOf(id) }),
    'studies.delete'({ id }) {
      const { studies, trash } = workbench.project.store;
      trash.catch(`Analysis “${studies.documentOf(id).title}”`, () => studies.delete(id));
      return null;
    },
  };
}
