import { existsSync } from 'node:fs';
import { InputError } from '../../../shared/input/errors.ts';
import { isSameFile } from '../files/sameFile.ts';

const JOURNAL = '-journal';

/** SQLite would take a copy in the journal's place for a journal, and placing a copy removes its own. */
export function checkCopyTarget(project: string, target: string): void {
  // A project that was deleted while open may be copied back to its place.
  if (!existsSync(project)) return;
  if (isSameFile(project, target))
    throw new InputError(`${target} is the open project; give the copy another name`);
  const isJournal = target.endsWith(JOURNAL) && isSameFile(project, target.slice(0, -JOURNAL.length));
  if (isJournal || isSameFile(project, target + JOURNAL))
    throw new InputError(`${target} would clash with the project's journal; give the copy another name`);
}
