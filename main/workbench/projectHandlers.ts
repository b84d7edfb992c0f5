import path from 'node:path';
import { withProjectExtension } from '../../shared/project/project.ts';
import type { Desk, Handlers } from './desk.ts';
import { copyJob } from './jobs/copyJob.ts';
import { saveMerged } from './saveMerged.ts';

export function projectHandlers(desk: Desk): Handlers<'project'> {
  return {
    'project.create': (input) => desk.create(path.resolve(withProjectExtension(input.path))).then(() => null),
    'project.open': (input) => desk.open(input.path).then(() => null),
    'project.close': () => desk.replace(null).then(() => null),
    'project.saveCopy': (input) => desk.jobs.run(copyJob(desk, input)),
    'project.configure'({ settings, base }) {
      const { store } = desk.project;
      return saveMerged(
        store,
        { base, mine: settings },
        () => store.settings(),
        (merged) => store.configure(merged),
      );
    },
  };
}
