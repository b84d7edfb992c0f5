import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../shared/errors.ts';
import { isProjectFile, PROJECT_EXTENSION } from '../../shared/project.ts';
import type { Desk, Handlers } from './desk.ts';
import { withFile } from './fileErrors.ts';

function withExtension(file: string): string {
  return path.resolve(isProjectFile(file) ? file : `${file}.${PROJECT_EXTENSION}`);
}

export function projectHandlers(desk: Desk): Handlers<'project'> {
  return {
    'project.create': (input) => desk.create(withExtension(input.path)).then(() => null),
    'project.open': (input) => desk.open(input.path).then(() => null),
    'project.close': () => desk.replace(null).then(() => null),
    'project.saveCopy'(input) {
      const { project } = desk;
      const target = withExtension(input.path);
      if (existsSync(target)) {
        if (existsSync(project.path) && realpathSync.native(target) === realpathSync.native(project.path)) {
          throw new InputError(`${target} is the open project; give the copy another name`);
        }
        // Consent to replace "Plan" is no consent to replace "Plan.bidbench".
        if (!input.replace || !isProjectFile(input.path))
          throw new InputError(`${target} already exists; choose another name`);
      }
      withFile(target, () => project.store.copyTo(target));
      return target;
    },
    'project.configure'({ settings }) {
      desk.project.store.configure(settings);
      return null;
    },
  };
}
