import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import type { Desk } from '../desk.ts';
import { imageOf } from '../errands/projectImage.ts';
import { errandJob } from './auctionJobs.ts';
import type { JobPlan } from './projectJobs.ts';

export function reportJob(desk: Desk, input: InputOf<'reports.export'>): JobPlan<OutputOf<'reports.export'>> {
  desk.project.ensureFinished(input.runIds);
  const words = { title: 'Export the report', phase: 'Writing the report' };
  return errandJob(desk, 'report', { image: imageOf(desk.project), input }, words);
}
