import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import { parseWith } from '../../shared/input/parseWith.ts';
import { documentSchema } from './documentSchema.ts';
import { readUntrusted } from './untrusted.ts';

const recordSchema = z.object({
  id: z.int(),
  auctionId: z.string(),
  scenarioId: z.string().nullable(),
  digest: z.string(),
  runIds: z
    .string()
    .transform((json) => JSON.parse(json) as unknown)
    .pipe(z.array(z.int())),
  /** JSON, as it is stored. */
  question: z.string().refine((json) => typeof JSON.parse(json) === 'object'),
  title: z.string(),
  version: z.string(),
  madeAt: z.iso.datetime(),
});

export type WholeStudy = z.output<typeof recordSchema>;

/** Studies with all that is recorded of them, for moving them from one project to another. */
export class WholeStudies {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Oldest first. */
  list(): WholeStudy[] {
    const select = this.database.prepare(
      `SELECT id, auction_id AS auctionId, scenario_id AS scenarioId, digest, run_ids AS runIds, question, title,
         version, made_at AS madeAt FROM studies ORDER BY id`,
    );
    return readUntrusted(this.database, () => parseWith(z.array(recordSchema), select.all(), 'a study'));
  }

  /** The document's JSON as it is stored, with any parts that only another version of Bidbench can show. */
  documentJsonOf(id: number): string {
    const select = this.database.prepare<[number], string>('SELECT document FROM studies WHERE id = ?');
    const json = select.pluck().get(id) ?? '';
    readUntrusted(this.database, () => parseWith(documentSchema, JSON.parse(json), 'a study'));
    return json;
  }

  /** The study gets a new id. */
  insert(study: WholeStudy, documentJson: string): void {
    this.database
      .prepare(
        `INSERT INTO studies (auction_id, scenario_id, digest, run_ids, question, title, version, made_at, document)
         VALUES (@auctionId, @scenarioId, @digest, @runIds, @question, @title, @version, @madeAt, @document)`,
      )
      .run({ ...study, runIds: JSON.stringify(study.runIds), document: documentJson });
  }
}
