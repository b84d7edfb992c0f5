import { reportJob } from '../jobs/reportJob.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function reportHandlers(workbench: Workbench): Handlers<'reports'> {
  return {
    'reports.export': (input) => workbench.jobs.run(reportJob(workbench, input)),
  };
}
