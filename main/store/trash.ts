import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { Trashed } from '../../shared/project/project.ts';
import { freeName } from '../../shared/text/wording.ts';
import { dropOrphanedStudies } from './studyStore.ts';
import { readUntrusted } from './untrusted.ts';

/** Each after those that it refers to. */
const TABLES = [
  'auctions',
  'pages',
  'scenarios',
  'snapshots',
  'runs',
  'studies',
  'experiments',
  'experiment_auctions',
  'cells',
];

const rowSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
const trashedSchema = z.object({ id: z.int(), title: z.string(), deletedAt: z.iso.datetime() });

const text = z.string().nullable();
const contentSchema = z.object({
  table: z.string(),
  rows: z.int(),
  id: z.union([z.string(), z.number()]).nullable(),
  name: text,
  ownerId: text,
  mechanism: text,
  label: text,
  revenue: z.number().nullable(),
});
/** How many rows of a table an entry holds, and some columns of the first. */
export type TrashedContent = z.output<typeof contentSchema>;

/** Deleted rows are moved here whole, so that no other query has to step around them. */
export class Trash {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Runs `remove`, and keeps whatever that deleted. Gives the entry's id. */
  catch(title: string, remove: () => void): number {
    const { database } = this;
    const rowIds = (table: string): Set<unknown> =>
      new Set(database.prepare(`SELECT rowid FROM ${table}`).pluck().all());
    const move = (): number => {
      // A rehearsal shows how far the deletion cascades.
      database.exec('SAVEPOINT rehearsal');
      remove();
      const kept = TABLES.map(rowIds);
      database.exec('ROLLBACK TO rehearsal; RELEASE rehearsal');
      const id = database
        .prepare('INSERT INTO trash (title, deleted_at) VALUES (?, ?)')
        .run(title, new Date().toISOString()).lastInsertRowid;
      const keep = database.prepare('INSERT INTO trashed_rows (trash_id, source, content) VALUES (?, ?, ?)');
      const needed = new Set<unknown>();
      for (const [index, table] of TABLES.entries()) {
        const select = database.prepare<unknown[], { snapshot?: string }>(
          `SELECT * FROM ${table} WHERE rowid = ?`,
        );
        for (const rowId of rowIds(table).difference(kept[index])) {
          const row = select.get(rowId);
          if (table !== 'snapshots') keep.run(id, table, JSON.stringify(row));
          if (row?.snapshot !== undefined) needed.add(row.snapshot);
        }
      }
      // A run's bids go with it even if another run has them too, as that may be deleted for good.
      const snapshot = database.prepare('SELECT * FROM snapshots WHERE digest = ?');
      for (const digest of needed) keep.run(id, 'snapshots', JSON.stringify(snapshot.get(digest)));
      remove();
      return Number(id);
    };
    return database.transaction(move).immediate();
  }

  /** Newest first. */
  list(): Trashed[] {
    const select = this.database.prepare(
      'SELECT id, title, deleted_at AS deletedAt FROM trash ORDER BY id DESC',
    );
    return readUntrusted(this.database, () => parseWith(z.array(trashedSchema), select.all(), 'the trash'));
  }

  contentsOf(id: number): TrashedContent[] {
    const select = this.database.prepare(
      `SELECT source AS "table", rows, content ->> 'id' AS id, content ->> 'name' AS name,
         coalesce(content ->> 'scenario_id', content ->> 'auction_id') AS ownerId,
         content ->> 'mechanism' AS mechanism, content ->> 'label' AS label, content ->> 'revenue' AS revenue
       FROM trashed_rows JOIN (
         SELECT min(rowid) AS first, count(*) AS rows FROM trashed_rows
         WHERE trash_id = ? AND source NOT IN ('pages', 'snapshots') GROUP BY source
       ) ON trashed_rows.rowid = first`,
    );
    return readUntrusted(this.database, () => parseWith(z.array(contentSchema), select.all(id), 'the trash'));
  }

  restore(id: number): void {
    const { database } = this;
    const putBack = (): void => {
      if (!this.list().some((entry) => entry.id === id)) throw new InputError(`The trash has no item ${id}.`);
      const contents = this.contentsOf(id);
      for (const table of TABLES) this.restoreRows(id, table);
      const named =
        contents.find(({ table }) => table === 'auctions') ??
        contents.find(({ table }) => table === 'scenarios');
      if (named) this.numberIfTaken(named);
      this.keepOrphanedStudies(id);
      database.prepare('DELETE FROM trash WHERE id = ?').run(id);
    };
    try {
      database.transaction(putBack).immediate();
    } catch (error) {
      if ((error as { code?: unknown }).code !== 'SQLITE_CONSTRAINT_FOREIGNKEY') throw error;
      throw new InputError('Its auction or scenario was deleted too. Restore that first.');
    }
  }

  /** For good, from the file's free pages too. */
  empty(): void {
    this.database.exec('DELETE FROM trash; VACUUM');
  }

  /** Another auction, or another scenario of the same auction, may have taken the name meanwhile. */
  private numberIfTaken({ table, id, name, ownerId }: TrashedContent): void {
    const [names, rename] =
      table === 'auctions'
        ? ['SELECT name FROM auctions WHERE id <> @id', 'UPDATE auctions SET name = ? WHERE id = ?']
        : [
            'SELECT name FROM scenarios WHERE id <> @id AND auction_id = @ownerId',
            'UPDATE scenarios SET name = ? WHERE id = ?',
          ];
    const taken = new Set(this.database.prepare(names).pluck().all({ id, ownerId }));
    if (name !== null && taken.has(name))
      this.database.prepare(rename).run(
        freeName(name, (each) => taken.has(each)),
        id,
      );
  }

  /** An analysis whose run is still in the trash goes to that run's entry, and comes back with it. */
  private keepOrphanedStudies(id: number): void {
    const { database } = this;
    const orphans = database
      .prepare<[number], { row: number; holder: number }>(
        `SELECT study.rowid AS row, run.trash_id AS holder
         FROM trashed_rows AS study, json_each(study.content ->> 'run_ids') AS needed, trashed_rows AS run
         WHERE study.trash_id = ? AND study.source = 'studies' AND needed.value NOT IN (SELECT id FROM runs)
           AND run.source = 'runs' AND run.content ->> 'id' = needed.value`,
      )
      .all(id);
    const others = database.prepare("SELECT 1 FROM trashed_rows WHERE trash_id = ? AND source <> 'studies'");
    if (orphans.length > 0 && !others.get(id))
      throw new InputError('Its run was deleted too. Restore that first.');
    const move = database.prepare('UPDATE trashed_rows SET trash_id = ? WHERE rowid = ?');
    for (const { row, holder } of orphans) move.run(holder, row);
    dropOrphanedStudies(database);
  }

  /** Columns that a later migration added get their defaults. */
  private restoreRows(id: number, table: string): void {
    const { database } = this;
    const columns = database
      .prepare<[string], string>('SELECT name FROM pragma_table_info(?)')
      .pluck()
      .all(table);
    const contents = database
      .prepare<[number, string], string>(
        'SELECT content FROM trashed_rows WHERE trash_id = ? AND source = ? ORDER BY rowid',
      )
      .pluck()
      .all(id, table);
    for (const content of contents) {
      const row = readUntrusted(database, () => parseWith(rowSchema, JSON.parse(content), 'the trash'));
      const present = columns.filter((column) => Object.hasOwn(row, column));
      database
        .prepare(
          `INSERT INTO ${table} (${present.join()}) VALUES (${present.map(() => '?').join()}) ON CONFLICT DO NOTHING`,
        )
        .run(present.map((column) => row[column]));
    }
  }
}
