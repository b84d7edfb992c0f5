import path from 'node:path';
import { withProjectExtension } from '../../../shared/project/project.ts';
import { copyJob } from '../jobs/copyJob.ts';
import { saveMerged } from '../project/saveMerged.ts';
import type { Workbench, Handlers } from '../workbench.ts';

export function projectHandlers(workbench: Workbench): Handlers<'project'> {
  return {
    'project.create': (input) =>
      workbench.create(path.resolve(withProjectExtension(input.path))).then(() => null),
    'project.open': (input) => workbench.open(input.path).then(() => null),
    'project.close': () => workbench.replace(null).then(() => null),
    'project.saveCopy': (input) => workbench.jobs.run(copyJob(workbench, input)),
    'project.configure'({ settings, base }) {
      const { store } = workbench.project;
      return saveMerged(
        store,
        { base, mine: settings },
        () => store.settings(),
        (merged) => store.configure(merged),
      );
    },
  };
}
