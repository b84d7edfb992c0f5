import type { Desk, Handlers } from './desk.ts';

export function studyHandlers(desk: Desk): Handlers<'studies'> {
  return {
    'studies.ask'({ ticket, ...request }) {
      desk.project.ensureFinished(request.runIds);
      return desk.project.studies.ask(ticket, request);
    },
    'studies.list': ({ auctionId }) => desk.project.studies.list(auctionId),
    'studies.get': ({ id }) => ({ id, document: desk.project.store.studies.documentOf(id) }),
    'studies.delete'({ id }) {
      const { studies, trash } = desk.project.store;
      trash.catch(`Analysis “${studies.documentOf(id).title}”`, () => studies.delete(id));
      return null;
    },
  };
}
