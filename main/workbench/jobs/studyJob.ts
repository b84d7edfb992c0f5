import { randomUUID } from 'node:crypto';
import type { JobInput } from '../../../shared/api/jobs.ts';
import type { Question, SavedStudy } from '../../../shared/studies/studies.ts';
import type { Project } from '../project/project.ts';
import type { JobPlan } from './projectJobs.ts';

const TITLES: Record<Question['kind'], string> = {
  why: 'Explain a price',
  'core-check': 'Check the core',
  polygon: 'Draw the core polygon',
  alternatives: 'Find the alternatives',
  compare: 'Compare runs',
  verify: 'Verify a run',
  quote: 'Quote',
  race: 'Race',
  audit: 'Audit',
  sweep: 'Sweep',
};

export function studyJob(project: Project, request: JobInput<'study'>): JobPlan<SavedStudy> {
  const { studies } = project;
  const { auctionId, runIds, question } = request;
  project.ensureFinished(runIds);
  return {
    title: TITLES[question.kind],
    auctionId: runIds.length === 0 ? auctionId : undefined,
    key: JSON.stringify(studies.keyOf(request)),
    work({ signal, report }) {
      const ticket = randomUUID();
      report(() => studies.progressOf(ticket) ?? { phase: 'Solving' });
      signal.addEventListener('abort', () => studies.withdraw(ticket));
      return studies.ask(ticket, request);
    },
  };
}
