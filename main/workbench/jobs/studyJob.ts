import { randomUUID } from 'node:crypto';
import type { JobInput } from '../../../shared/api/jobs.ts';
import type { SavedStudy } from '../../../shared/studies/studies.ts';
import { checkQuestion } from '../../studies/checkQuestion.ts';
import { studyOf } from '../../studies/studies.ts';
import type { Workbench } from '../workbench.ts';
import type { JobPlan } from './projectJobs.ts';

export function studyJob({ project, rules }: Workbench, input: JobInput<'study'>): JobPlan<SavedStudy> {
  const { studies } = project;
  const request = { ...input, question: checkQuestion(input.question) };
  const { auctionId, runIds, question } = request;
  project.ensureFinished(runIds);
  return {
    title: studyOf(question.kind).title,
    auctionId: runIds.length === 0 ? auctionId : undefined,
    key: JSON.stringify(studies.keyOf(request)),
    async work({ signal, report }) {
      const complete = await rules.inStudy(request, project);
      signal.throwIfAborted();
      const ticket = randomUUID();
      report(() => studies.progressOf(ticket) ?? { phase: 'Solving' });
      signal.addEventListener('abort', () => studies.withdraw(ticket));
      return studies.ask(ticket, complete);
    },
  };
}
