import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { withSettings } from '../../shared/parameters/settingsText.ts';
import { questionSchema } from '../../shared/studies/questionSchema.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { documentSchema } from './documentSchema.ts';
import type { Owner } from './owner.ts';
import { readUntrusted } from './untrusted.ts';

/** What makes two studies the same. */
export interface StudyKey extends Owner {
  readonly digest: string;
  readonly runIds: readonly number[];
  readonly question: Question;
}

const recordSchema = z.object({
  id: z.int(),
  kind: z.string(),
  title: z.string(),
  digest: z.string(),
  madeAt: z.iso.datetime(),
  runIds: z
    .string()
    .transform((json) => JSON.parse(json) as unknown)
    .pipe(z.array(z.int())),
});

export function dropOrphanedStudies(database: Database): void {
  database
    .prepare(
      'DELETE FROM studies WHERE EXISTS (SELECT 1 FROM json_each(run_ids) WHERE value NOT IN (SELECT id FROM runs))',
    )
    .run();
}

const columnsOf = ({ auctionId, scenarioId, digest, runIds, question }: StudyKey): unknown[] => [
  auctionId,
  scenarioId,
  digest,
  JSON.stringify(runIds),
  JSON.stringify(question),
];

export class StudyStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  add(key: StudyKey, document: Document, version: string): number {
    const insert = this.database.prepare(
      'INSERT INTO studies (auction_id, scenario_id, digest, run_ids, question, title, version, made_at, document) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
    );
    return Number(
      insert.run(
        ...columnsOf(key),
        document.title,
        version,
        new Date().toISOString(),
        JSON.stringify(document),
      ).lastInsertRowid,
    );
  }

  find(key: StudyKey): number | undefined {
    return this.database
      .prepare<unknown[], number>(
        'SELECT id FROM studies WHERE auction_id = ? AND scenario_id IS ? AND digest = ? AND run_ids = ? AND question = ?',
      )
      .pluck()
      .get(...columnsOf(key));
  }

  /** Newest first. */
  list({ auctionId, scenarioId }: Owner): z.output<typeof recordSchema>[] {
    return readUntrusted(this.database, () => {
      const select = this.database.prepare(
        `SELECT id, question ->> 'kind' AS kind, title, digest, made_at AS madeAt, run_ids AS runIds
         FROM studies WHERE auction_id = ? AND scenario_id IS ? ORDER BY id DESC`,
      );
      return parseWith(z.array(recordSchema), select.all(auctionId, scenarioId), 'a study');
    });
  }

  documentOf(id: number): Document {
    const row = this.database
      .prepare<[number], { document: string; question: string }>(
        'SELECT document, question FROM studies WHERE id = ?',
      )
      .get(id);
    if (!row) throw new InputError('The project no longer has this analysis.');
    return readUntrusted(this.database, () => {
      const document = parseWith(documentSchema, JSON.parse(row.document), 'a study');
      const question = questionSchema.safeParse(JSON.parse(row.question)).data;
      return question ? withSettings(document, question) : document;
    });
  }

  /** An answer that has not changed is not written again. */
  revise(id: number, document: Document, version: string): void {
    const json = JSON.stringify(document);
    if (this.database.prepare('SELECT 1 FROM studies WHERE id = ? AND document = ?').get(id, json)) return;
    this.database
      .prepare('UPDATE studies SET title = ?, version = ?, made_at = ?, document = ? WHERE id = ?')
      .run(document.title, version, new Date().toISOString(), json, id);
  }

  delete(id: number): void {
    this.database.prepare('DELETE FROM studies WHERE id = ?').run(id);
  }
}
