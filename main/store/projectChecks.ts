// What a file must pass before anything is read from it or written to it.
import { closeSync, openSync, readSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { InputError } from '../../shared/input/errors.ts';
import { migrate, versionOf } from './migrations.ts';

/** "BidB". */
export const APPLICATION_ID = 0x42696442;

const SQLITE_MAGIC = 'SQLite format 3\0';
const HEADER = { length: 100, userVersion: 60, applicationId: 68 };

/** From the bytes alone, since merely opening another program's database can change it. */
export function checkHeader(file: string, newestVersion: number): void {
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

function schemaOf(database: Database): string[] {
  return database
    .prepare<[], string>('SELECT sql FROM sqlite_schema WHERE sql NOT NULL')
    .pluck()
    .all()
    .map((sql) => sql.replace(/\s+/g, ' '));
}

/** The schema comes first, as checking the rows would evaluate a stranger's expressions. */
export function checkContents(file: string, database: Database, migrations: readonly string[]): void {
  if (database.prepare("SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'view')").get())
    throw damaged(file, 'it has triggers or views, which Bidbench neither makes nor runs');
  const model = new Sqlite(':memory:');
  migrate(model, migrations.slice(0, versionOf(database)));
  const expected = new Set(schemaOf(model));
  model.close();
  const actual = new Set(schemaOf(database).filter((sql) => !sql.startsWith('CREATE TABLE sqlite_stat')));
  if (versionOf(database) === 0 || expected.symmetricDifference(actual).size > 0)
    throw damaged(file, 'its tables are not those that Bidbench makes');
  const verdict = String(database.pragma('quick_check(1)', { simple: true }));
  if (verdict !== 'ok') throw damaged(file, verdict.split('\n').at(-1) ?? verdict);
}
