import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { Workbench } from '../workbench.ts';
import { oneStepJob } from './auctionJobs.ts';
import { imageOf } from './projectImage.ts';
import type { JobPlan } from './projectJobs.ts';

export function reportJob(
  workbench: Workbench,
  input: InputOf<'reports.export'>,
): JobPlan<OutputOf<'reports.export'>> {
  workbench.project.ensureFinished(input.runIds);
  const words = { title: 'Export the report', phase: 'Writing the report' };
  return oneStepJob(workbench, 'report', { image: imageOf(workbench.project), input }, words);
}
