import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  copyFileSync,
  fsyncSync,
  linkSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database } from 'better-sqlite3';
import { messageOf } from '../../shared/input/errors.ts';
import { freeName } from '../../shared/text/wording.ts';
import { migrate, versionOf } from './migrations.ts';
import { APPLICATION_ID, checkContents, checkHeader, damaged } from './projectChecks.ts';
import { FILES } from './untrusted.ts';

/** The default rollback journal is kept on purpose: between writes, the one file is the whole project. */
function connect(file: string, source: string | Buffer = file): Database {
  const database = new Sqlite(source, { fileMustExist: true });
  FILES.set(database, file);
  database.pragma('trusted_schema = OFF');
  database.pragma('foreign_keys = ON');
  return database;
}

/** A write needs its journal beside the file. */
function isWritable(file: string): boolean {
  try {
    for (const place of [file, path.dirname(file)]) accessSync(place, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A journal that a killed program left belongs to the old file, and SQLite would play it into the new. */
export function replaceProjectFile(partial: string, target: string): void {
  renameSync(partial, target);
  rmSync(`${target}-journal`, { force: true });
}

/** `write` gets another name, so that the target appears whole or not at all. */
function writeWhole(target: string, write: (partial: string) => void, place = replaceProjectFile): void {
  const partial = `${target}.${process.pid}.partial`;
  const descriptor = openSync(partial, 'w');
  try {
    try {
      write(partial);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    place(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

function backUp(file: string, database: Database): void {
  const { dir, name, ext } = path.parse(file);
  const named = (stem: string): string => path.join(dir, stem + ext);
  const stem = freeName(`${name} (backup of format ${versionOf(database)})`, (each) =>
    existsSync(named(each)),
  );
  writeWhole(named(stem), (partial) => database.prepare('VACUUM INTO ?').run(partial));
}

export interface Opening {
  /** Leaves a file of an older format as it is. */
  readonly onlyRead?: boolean;
  /** The bytes of the project, from a store that has it open. They are used in place of the file. */
  readonly image?: Uint8Array;
}

/**
 * An older file is backed up and then migrated. If it cannot be written to, or is `onlyRead`, a read-only
 * copy in memory is migrated instead.
 */
export function openProjectFile(
  file: string,
  migrations: readonly string[],
  { onlyRead, image }: Opening,
): Database {
  if (image) return connect(file, Buffer.from(image.buffer, image.byteOffset, image.length));
  checkHeader(file, migrations.length);
  let database = connect(file);
  try {
    checkContents(file, database, migrations);
    if (versionOf(database) === migrations.length) return database;
    const inMemory = onlyRead || !isWritable(file);
    if (inMemory) {
      const bytes = database.serialize();
      database.close();
      database = connect(file, bytes);
    } else backUp(file, database);
    migrate(database, migrations);
    if (inMemory) database.pragma('query_only = ON');
    return database;
  } catch (error) {
    database.close();
    const corrupt = error instanceof Sqlite.SqliteError && /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(error.code);
    throw corrupt ? damaged(file, messageOf(error)) : error;
  }
}

/** Makes an empty file a project. */
function initialise(file: string, migrations: readonly string[]): void {
  const database = connect(file);
  try {
    database.pragma(`application_id = ${APPLICATION_ID}`);
    migrate(database, migrations);
  } finally {
    database.close();
  }
}

/** A link never replaces a file, even one that another process has just made. Some disks have no links. */
function placeIfFree(partial: string, target: string): void {
  try {
    linkSync(partial, target);
  } catch {
    copyFileSync(partial, target, constants.COPYFILE_EXCL);
  }
}

/** Fails if the file exists. */
export function createProjectFile(file: string, migrations: readonly string[]): void {
  writeWhole(file, (partial) => initialise(partial, migrations), placeIfFree);
}

/** Without the trash, which its recipient is not meant to see. */
export function copyProjectFile(database: Database, target: string): void {
  writeWhole(target, (partial) => {
    const queryOnly = Number(database.pragma('query_only', { simple: true }));
    database.pragma('query_only = OFF');
    try {
      database.prepare('VACUUM INTO ?').run(partial);
    } finally {
      database.pragma(`query_only = ${queryOnly}`);
    }
    const copy = connect(partial);
    try {
      if (copy.prepare('DELETE FROM trash').run().changes > 0) copy.exec('VACUUM');
    } finally {
      copy.close();
    }
  });
}
