import { InputError } from '../../../shared/input/errors.ts';

const NO_PERMISSION = 'permission to use it is denied';
const DISK_FULL = 'the disk is full';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it already exists; choose another name',
  ENAMETOOLONG: 'the name is too long',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'the disk is read-only',
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: 'the disk does not take a file this large',
  SQLITE_IOERR_WRITE: 'the disk would not take the change, and may be full or disconnected',
  SQLITE_CORRUPT: 'it was damaged while open; save a copy to keep what can be read',
  SQLITE_FULL: DISK_FULL,
  SQLITE_BUSY: 'another program is writing to it; try again',
  SQLITE_CANTOPEN: 'it cannot be opened or its folder cannot be written to',
  SQLITE_READONLY: 'it is read-only; save a copy to work on',
  SQLITE_READONLY_DIRECTORY: 'its folder is read-only; save a copy to work on',
  SQLITE_READONLY_DBMOVED: 'it was moved or deleted while open; save a copy to keep your work',
};

/** The system's refusals that a user can mend, in words and with the file's name. Others pass unchanged. */
export function explainFileError(file: string, error: unknown): unknown {
  const cause = CAUSES[String((error as { code?: unknown } | null)?.code)];
  return cause ? new InputError(`${file}: ${cause}`) : error;
}

export function withFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainFileError(file, error);
  }
}
