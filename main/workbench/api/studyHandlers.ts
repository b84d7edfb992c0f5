import { checkQuestion } from '../../studies/checkQuestion.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function studyHandlers(workbench: Workbench): Handlers<'studies'> {
  return {
    async 'studies.ask'({ ticket, auctionId, runIds, question }) {
      const request = { auctionId, runIds, question: checkQuestion(question) };
      const { project, rules } = workbench;
      project.ensureFinished(runIds);
      return project.studies.ask(ticket, await rules.inStudy(request, project));
    },
    'studies.list': ({ auctionId }) => workbench.project.studies.list(auctionId),
    'studies.get': ({ id }) => ({ id, document: workbench.project.studies.documentOf(id) }),
    'studies.delete'({ id }) {
      const { studies, trash } = workbench.project.store;
      trash.catch(`Analysis “${studies.get(id).document.title}”`, () => studies.delete(id));
      return null;
    },
  };
}
