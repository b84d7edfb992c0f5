import type { Desk, Handlers } from './desk.ts';
import { reportJob } from './jobs/reportJob.ts';

export function reportHandlers(desk: Desk): Handlers<'reports'> {
  return {
    'reports.export': (input) => desk.jobs.run(reportJob(desk, input)),
  };
}
