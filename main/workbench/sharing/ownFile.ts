import { statSync } from 'node:fs';
import { InputError } from '../../../shared/errors.ts';

const JOURNAL = '-journal';

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    return `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Whether two paths lead to one file, also through links or by another case of their letters. */
export function isSameFile(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== undefined && identity === identityOf(b);
}

/** SQLite would take a copy in the journal's place for a journal, and placing a copy removes its own. */
export function checkCopyTarget(project: string, target: string): void {
  if (isSameFile(project, target))
    throw new InputError(`${target} is the open project; give the copy another name`);
  const isJournal = target.endsWith(JOURNAL) && isSameFile(project, target.slice(0, -JOURNAL.length));
  if (isJournal || isSameFile(project, target + JOURNAL))
    throw new InputError(`${target} would clash with the project's journal; give the copy another name`);
}
