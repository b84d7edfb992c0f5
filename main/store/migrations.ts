import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Database } from 'better-sqlite3';

/** The SQL of each migration. A file's `user_version` is how many of them it has had. */
export function readMigrations(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name, index) => {
      if (Number.parseInt(name, 10) !== index + 1) throw new Error(`Migration ${name} is out of sequence.`);
      return readFileSync(path.join(folder, name), 'utf8');
    });
}

export function versionOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** All or nothing. An up-to-date file is not written to, so it may be read-only. */
export function migrate(database: Database, migrations: readonly string[]): void {
  if (versionOf(database) === migrations.length) return;
  database
    .transaction(() => {
      for (const migration of migrations.slice(versionOf(database))) database.exec(migration);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
}
