import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Document } from '../../shared/document/document.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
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
  /** As it is stored, since its text is part of what makes two studies the same. */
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

  /** It gets a new id. */
  insert(study: WholeStudy, document: Document): void {
    this.database
      .prepare(
        `INSERT INTO studies (auction_id, scenario_id, digest, run_ids, question, title, version, made_at, document)
         VALUES (@auctionId, @scenarioId, @digest, @runIds, @question, @title, @version, @madeAt, @document)`,
      )
      .run({ ...study, runIds: JSON.stringify(study.runIds), document: JSON.stringify(document) });
  }
}
