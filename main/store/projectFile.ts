import { closeSync, openSync, readSync, renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { InputError, messageOf } from '../../shared/errors.ts';
import { migrate } from './migrations.ts';

/** "BidB". */
export const APPLICATION_ID = 0x42696442;

const SQLITE_MAGIC = 'SQLite format 3\0';
const HEADER = { length: 100, userVersion: 60, applicationId: 68 };

/** From the bytes alone, since merely opening another program's database can change it. */
function checkHeader(file: string, newestVersion: number): void {
  const header = Buffer.alloc(HEADER.length);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) {
    throw new InputError(`${file} is not a Bidbench project. If it holds bids, import it instead.`);
  }
  if (header.readInt32BE(HEADER.applicationId) !== APPLICATION_ID) {
    throw new InputError(`${file} is another program's database, not a Bidbench project.`);
  }
  if (header.readUInt32BE(HEADER.userVersion) > newestVersion) {
    throw new InputError(`${file} was saved by a newer Bidbench. Update Bidbench to open it.`);
  }
}

export function damaged(file: string, cause: string): InputError {
  return new InputError(`${file} is damaged, and was left as it is (${cause}).`);
}

/** The default rollback journal is kept on purpose: between writes, the one file is the whole project. */
function connect(file: string): Database {
  const database = new Sqlite(file, { fileMustExist: true });
  database.pragma('trusted_schema = OFF');
  database.pragma('foreign_keys = ON');
  return database;
}

export function openProjectFile(file: string, migrations: readonly string[]): Database {
  checkHeader(file, migrations.length);
  const database = connect(file);
  try {
    const verdict = String(database.pragma('quick_check(1)', { simple: true }));
    if (verdict !== 'ok') throw damaged(file, verdict.split('\n').at(-1) ?? verdict);
    if (database.prepare("SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'view')").get()) {
      throw damaged(file, 'it has triggers or views, which Bidbench neither makes nor runs');
    }
    migrate(database, migrations);
    return database;
  } catch (error) {
    database.close();
    const corrupt = error instanceof Sqlite.SqliteError && /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(error.code);
    throw corrupt ? damaged(file, messageOf(error)) : error;
  }
}

/** Fails if the file exists. */
export function createProjectFile(file: string, migrations: readonly string[]): void {
  closeSync(openSync(file, 'wx'));
  try {
    const database = connect(file);
    try {
      database.pragma(`application_id = ${APPLICATION_ID}`);
      migrate(database, migrations);
    } finally {
      database.close();
    }
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  }
}

/** The copy appears whole or not at all. */
export function copyProjectFile(database: Database, target: string): void {
  const partial = `${target}.${process.pid}.partial`;
  closeSync(openSync(partial, 'w'));
  try {
    database.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
