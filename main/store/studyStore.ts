import { isDeepStrictEqual } from 'node:util';
import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Document } from '../../shared/document/document.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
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

/** Which Bidbench, and which version of its study, worked an answer out. */
export interface Maker {
  readonly release: string;
  readonly studyVersion: number;
}

export interface StoredAnswer {
  readonly question: Question;
  readonly studyVersion: number;
  readonly document: Document;
}

/** Both versions share one column, as in `1.2.0+study.3`, so that releases that know no study's version can read it. */
function versionText({ release, studyVersion }: Maker): string {
  return `${release}+study.${studyVersion}`;
}

/** An answer that names no version of its study was made by the first. */
function studyVersionIn(text: string): number {
  return Number(/\+study\.(\d+)$/.exec(text)?.[1] ?? 1);
}

const questionSchema = z.looseObject({ kind: z.string() });

const recordSchema = z.object({
  id: z.int(),
  kind: z.string(),
  title: z.string(),
  digest: z.string(),
  madeAt: z.iso.datetime(),
  studyVersion: z.string().transform(studyVersionIn),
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

function subjectColumns({ auctionId, scenarioId, digest, runIds }: StudyKey): unknown[] {
  return [auctionId, scenarioId, digest, JSON.stringify(runIds)];
}

export class StudyStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  add(key: StudyKey, document: Document, maker: Maker): number {
    const insert = this.database.prepare(
      'INSERT INTO studies (auction_id, scenario_id, digest, run_ids, question, title, version, made_at, document) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
    );
    return Number(
      insert.run(
        ...subjectColumns(key),
        JSON.stringify(key.question),
        document.title,
        versionText(maker),
        new Date().toISOString(),
        JSON.stringify(document),
      ).lastInsertRowid,
    );
  }

  /** The order of a question's keys does not matter. */
  find(key: StudyKey): number | undefined {
    const select = this.database.prepare<unknown[], { id: number; question: string }>(
      'SELECT id, question FROM studies WHERE auction_id = ? AND scenario_id IS ? AND digest = ? AND run_ids = ?',
    );
    const wanted: unknown = JSON.parse(JSON.stringify(key.question));
    return readUntrusted(this.database, () =>
      select
        .all(...subjectColumns(key))
        .find(({ question }) => isDeepStrictEqual(JSON.parse(question), wanted)),
    )?.id;
  }

  /** Newest first. */
  list({ auctionId, scenarioId }: Owner): z.output<typeof recordSchema>[] {
    return readUntrusted(this.database, () => {
      const select = this.database.prepare(
        `SELECT id, question ->> 'kind' AS kind, title, digest, made_at AS madeAt, run_ids AS runIds,
           version AS studyVersion
         FROM studies WHERE auction_id = ? AND scenario_id IS ? ORDER BY id DESC`,
      );
      return parseWith(z.array(recordSchema), select.all(auctionId, scenarioId), 'a study');
    });
  }

  get(id: number): StoredAnswer {
    const row = this.database
      .prepare<[number], Record<'question' | 'version' | 'document', string>>(
        'SELECT question, version, document FROM studies WHERE id = ?',
      )
      .get(id);
    if (!row) throw new InputError('The project no longer has this analysis.');
    return readUntrusted(this.database, () => ({
      document: parseWith(documentSchema, JSON.parse(row.document), 'a study'),
      question: parseWith(questionSchema, JSON.parse(row.question), 'a study'),
      studyVersion: studyVersionIn(row.version),
    }));
  }

  /** An answer that has not changed is not written again. */
  revise(id: number, document: Document, maker: Maker): void {
    const json = JSON.stringify(document);
    const versionIfSame = this.database
      .prepare<[number, string], string>('SELECT version FROM studies WHERE id = ? AND document = ?')
      .pluck()
      .get(id, json);
    if (versionIfSame !== undefined && studyVersionIn(versionIfSame) === maker.studyVersion) return;
    this.database
      .prepare('UPDATE studies SET title = ?, version = ?, made_at = ?, document = ? WHERE id = ?')
      .run(document.title, versionText(maker), new Date().toISOString(), json, id);
  }

  delete(id: number): void {
    this.database.prepare('DELETE FROM studies WHERE id = ?').run(id);
  }
}
