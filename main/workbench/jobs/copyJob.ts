import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { InputOf } from '../../../shared/api/api.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { isProjectFile, withProjectExtension } from '../../../shared/project/project.ts';
import { replaceProjectFile } from '../../store/projectFile.ts';
import { withFile } from '../files/fileErrors.ts';
import { checkCopyTarget } from '../sharing/ownFile.ts';
import type { Workbench } from '../workbench.ts';
import { imageOf } from './projectImage.ts';
import type { JobPlan } from './projectJobs.ts';

type Request = InputOf<'project.saveCopy'>;

function targetOf(open: string, input: Request): string {
  const target = path.resolve(withProjectExtension(input.path));
  checkCopyTarget(open, target);
  if (!existsSync(target)) return target;
  // Consent to replace "Plan" is no consent to replace "Plan.bidbench".
  if (!(input.replace && isProjectFile(input.path)))
    throw new InputError(`${target} already exists; choose another name`);
  return target;
}

/** A cancelled thread cannot tidy up after itself. Its temporary files start with the draft's name. */
function removeDraft(draft: string): void {
  const { dir, base } = path.parse(draft);
  try {
    for (const name of readdirSync(dir)) if (name.startsWith(base)) rmSync(path.join(dir, name));
  } catch {
    // The folder is gone or cannot be read. That must not hide how the copy itself ended.
  }
}

/** The copy is made under another name, and takes the target's only if it was not cancelled. */
export function copyJob(workbench: Workbench, input: Request): JobPlan<string> {
  const target = targetOf(workbench.project.path, input);
  const draft = path.join(path.dirname(target), `.${randomUUID()}.partial`);
  const image = imageOf(workbench.project);
  return {
    title: `Save ${path.basename(target)}`,
    async work({ signal, report }) {
      report({ phase: input.anonymous ? 'Replacing the names' : 'Copying the project' });
      try {
        await workbench.threads.run('copy', { image, input: { ...input, path: draft } }, signal);
        withFile(target, () => replaceProjectFile(draft, target));
        return target;
      } catch (error) {
        if (error instanceof Error) error.message = error.message.replaceAll(draft, () => target);
        throw error;
      } finally {
        removeDraft(draft);
      }
    },
  };
}
