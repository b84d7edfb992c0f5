import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../shared/project.ts';
import type { Desk, Handlers } from './desk.ts';
import { saveMerged } from './saveMerged.ts';
import { checkCopyTarget } from './sharing/ownFile.ts';
import { saveCopy } from './sharing/saveCopy.ts';

function withExtension(file: string): string {
  return path.resolve(isProjectFile(file) ? file : `${file}.${PROJECT_EXTENSION}`);
}

export function projectHandlers(desk: Desk): Handlers<'project'> {
  return {
    'project.create': (input) => desk.create(withExtension(input.path)).then(() => null),
    'project.open': (input) => desk.open(input.path).then(() => null),
    'project.close': () => desk.replace(null).then(() => null),
    async 'project.saveCopy'(input) {
      const target = withExtension(input.path);
      checkCopyTarget(desk.project.path, target);
      // Consent to replace "Plan" is no consent to replace "Plan.bidbench".
      if (existsSync(target) && !(input.replace && isProjectFile(input.path)))
        throw new InputError(`${target} already exists; choose another name`);
      await saveCopy(desk.project, target, input);
      return target;
    },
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
