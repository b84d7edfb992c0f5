import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/input/errors.ts';
import { damaged } from './projectChecks.ts';

/** Where each open database came from. One in memory does not know. */
export const FILES = new WeakMap<Database, string>();

/** Runs a read whose checks may fail, as a project can come from anyone, and blames the file if they do. */
export function readUntrusted<T>(database: Database, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const blameless = !(
      error instanceof InputError ||
      error instanceof SyntaxError ||
      (error as { code?: unknown }).code === 'SQLITE_ERROR'
    );
    throw blameless ? error : damaged(FILES.get(database) ?? database.name, (error as Error).message);
  }
}
