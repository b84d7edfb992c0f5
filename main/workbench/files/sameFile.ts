import { readlinkSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** Systems give up on a chain of links at about this length. */
const MOST_LINKS = 40;

function orUndefined<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** Where a file that does not exist would be made, through links to folders and links that lead nowhere yet. */
function placeOf(file: string, links = 0): string {
  const folder =
    orUndefined(() => realpathSync.native(path.dirname(file))) ?? path.resolve(path.dirname(file));
  const target = links < MOST_LINKS ? orUndefined(() => readlinkSync(file)) : undefined;
  if (target !== undefined) return placeOf(path.resolve(folder, target), links + 1);
  const place = path.join(folder, path.basename(file));
  // The usual disks of Windows and macOS ignore case.
  return process.platform === 'linux' ? place : place.toLowerCase();
}

/**
 * Whether two names are one file, through links or other spellings, even if it has yet to be made. A pipe or
 * a terminal holds nothing to lose, and is the same as nothing.
 */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((file) => orUndefined(() => statSync(file, { bigint: true })));
  if (!first || !second) return !first && !second && placeOf(a) === placeOf(b);
  if (!first.isFile()) return false;
  // Some network disks give every file the number 0.
  if (first.ino === 0n) return realpathSync.native(a) === realpathSync.native(b);
  return first.dev === second.dev && first.ino === second.ino;
}
