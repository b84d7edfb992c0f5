import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Auction } from '../../shared/auction/auction.ts';
import { equilibriumSchema } from '../../shared/game/equilibriumSchema.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { CELL_STATES } from '../../shared/studies/experiment.ts';
import type { CellResult, Experiment, ExperimentSummary } from '../../shared/studies/experiment.ts';
import { experimentSchema } from '../../shared/studies/experimentSchema.ts';
import { dropMark, isLive, isMark, newMark } from './processMarks.ts';
import { digestOf, dropUnusedSnapshots, readSnapshot, saveSnapshot } from './snapshots.ts';
import { readUntrusted } from './untrusted.ts';

export interface StoredExperiment {
  readonly experiment: Experiment;
  readonly cells: number;
  readonly shards: number;
  /** The versions of Bidbench that ran its cells. */
  readonly versions: readonly string[];
}

/** The column `version` lists the versions, and then the marks of the processes that are running it. */
const SEPARATOR = ', ';

const resultSchema: z.ZodType<CellResult> = z.object({
  state: z.enum(CELL_STATES),
  error: z.string().optional(),
  figures: z.record(z.string(), z.number()),
  curves: z.record(z.string(), z.array(z.number())).optional(),
  equilibrium: equilibriumSchema.optional(),
});
/** Looking at the start of the text spares parsing every cell. `record` writes the state first. */
const IS_FINISHED = `result NOT LIKE '{"state":"unfinished"%'`;

const summarySchema = z.object({ id: z.string(), name: z.string(), cells: z.int(), finished: z.int() });

function textOf(experiment: Experiment): string {
  return JSON.stringify(parseWith(experimentSchema, experiment, 'the experiment'));
}

function digestFor(experiment: Experiment, auctions: ReadonlyMap<string, Auction>): string {
  const digests = [...auctions.keys()].sort().map((name) => digestOf(auctions.get(name) as Auction));
  return createHash('sha256')
    .update([textOf(experiment), ...digests].join())
    .digest('hex');
}

export class ExperimentStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /**
   * The same description on the same auctions is the same experiment, under its first name or its present one.
   * `idElsewhere` is its id in the project that it comes from, which a renaming there has kept. Gives its id.
   */
  add(
    { experiment, cells, shards, versions }: StoredExperiment,
    auctions: ReadonlyMap<string, Auction>,
    idElsewhere?: string,
  ): string {
    const { database } = this;
    const description = textOf(experiment);
    const write = (): string => {
      const id = this.idFor(experiment, auctions, idElsewhere);
      database
        .prepare(
          `INSERT INTO experiments (id, description, cells, shards, version) VALUES (?, ?, ?, ?, ?)
           ON CONFLICT DO UPDATE SET shards = excluded.shards WHERE excluded.shards > 1`,
        )
        .run(id, description, cells, shards, versions.join(SEPARATOR));
      const insert = database.prepare(
        'INSERT OR IGNORE INTO experiment_auctions (experiment_id, name, snapshot) VALUES (?, ?, ?)',
      );
      for (const [name, auction] of auctions) insert.run(id, name, saveSnapshot(database, auction));
      return id;
    };
    return database.transaction(write).immediate();
  }

  /** It keeps its id, so the command that started it still resumes it, and its shards still merge. */
  rename(id: string, name: string): void {
    const description = textOf({ ...this.get(id).experiment, name });
    this.database.prepare('UPDATE experiments SET description = ? WHERE id = ?').run(description, id);
  }

  /** Tells other processes that this one is running it, until the function that it gives is called. */
  markUnderWay(id: string): () => void {
    const { database } = this;
    const mark = newMark(database);
    const rewrite = database.transaction((added: readonly string[]) => {
      const kept = this.listedWith(id).filter((entry) => !isMark(entry) || isLive(database, entry));
      this.listWith(id, [...kept, ...added]);
    });
    rewrite.immediate([mark]);
    return () => {
      dropMark(mark);
      rewrite.immediate([]);
    };
  }

  /** Whether any process is running the experiment, this one included. */
  isUnderWay(id: string): boolean {
    return this.listedWith(id).some((entry) => isLive(this.database, entry));
  }

  list(): ExperimentSummary[] {
    const select = this.database.prepare(
      `SELECT id, description ->> 'name' AS name, cells, (SELECT count(*) FROM cells WHERE experiment_id = id AND ${IS_FINISHED}) AS finished
       FROM experiments ORDER BY rowid`,
    );
    return readUntrusted(this.database, () =>
      parseWith(z.array(summarySchema), select.all(), 'an experiment'),
    );
  }

  get(id: string): StoredExperiment {
    const row = this.database
      .prepare<[string], { description: string; cells: number; shards: number; version: string }>(
        'SELECT description, cells, shards, version FROM experiments WHERE id = ?',
      )
      .get(id);
    if (!row) throw new InputError('The project no longer has this experiment.');
    const read = (): Experiment => parseWith(experimentSchema, JSON.parse(row.description), 'an experiment');
    const { cells, shards, version } = row;
    return {
      cells,
      shards,
      versions: version.split(SEPARATOR).filter((entry) => !isMark(entry)),
      experiment: readUntrusted(this.database, read),
    };
  }

  auctionsOf(id: string): Map<string, Auction> {
    return new Map(
      Array.from(this.digestsOf(id), ([name, digest]) => [name, readSnapshot(this.database, digest, name)]),
    );
  }

  /** The digests of its copies of auctions, by their names. */
  digestsOf(id: string): Map<string, string> {
    const rows = this.database
      .prepare<[string], { name: string; snapshot: string }>(
        'SELECT name, snapshot FROM experiment_auctions WHERE experiment_id = ?',
      )
      .all(id);
    return new Map(rows.map(({ name, snapshot }) => [name, snapshot]));
  }

  finishedOf(id: string): Set<number> {
    return new Set(
      this.database
        .prepare<[string], number>(`SELECT cell FROM cells WHERE experiment_id = ? AND ${IS_FINISHED}`)
        .pluck()
        .iterate(id),
    );
  }

  resultsOf(id: string): Map<number, CellResult> {
    const rows = this.database
      .prepare<[string], { cell: number; result: string }>(
        'SELECT cell, result FROM cells WHERE experiment_id = ? AND cell >= 0',
      )
      .all(id);
    return readUntrusted(
      this.database,
      () =>
        new Map(
          rows.map(({ cell, result }) => [cell, parseWith(resultSchema, JSON.parse(result), 'a cell')]),
        ),
    );
  }

  /** A finished cell that is there already stays. Gives how many were new. */
  record(
    id: string,
    results: Iterable<readonly [cell: number, result: CellResult]>,
    versions: readonly string[],
  ): number {
    const insert = this.database.prepare(
      `INSERT INTO cells (experiment_id, cell, result) VALUES (?, ?, ?)
       ON CONFLICT DO UPDATE SET result = excluded.result WHERE NOT ${IS_FINISHED}`,
    );
    const write = (): number => {
      const begun = this.database.prepare('SELECT 1 FROM cells WHERE experiment_id = ?').get(id);
      let added = 0;
      for (const [cell, { state, ...rest }] of results)
        added += insert.run(id, cell, JSON.stringify({ state, ...rest })).changes;
      if (added === 0) return 0;
      const all = new Set([...(begun ? this.get(id).versions : []), ...versions]);
      this.listWith(id, [...all, ...this.listedWith(id).filter(isMark)]);
      return added;
    };
    return this.database.transaction(write).immediate();
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM experiments WHERE id = ?').run(id);
    dropUnusedSnapshots(this.database);
  }

  private idFor(
    experiment: Experiment,
    auctions: ReadonlyMap<string, Auction>,
    idElsewhere?: string,
  ): string {
    const own = digestFor(experiment, auctions);
    const summaries = this.list();
    const same = summaries.find(
      ({ id, name }) =>
        id === own ||
        ((id === idElsewhere || name === experiment.name) &&
          digestFor({ ...this.get(id).experiment, name: experiment.name }, this.auctionsOf(id)) === own),
    );
    return (
      same?.id ??
      (idElsewhere !== undefined && summaries.every(({ id }) => id !== idElsewhere) ? idElsewhere : own)
    );
  }

  private listedWith(id: string): string[] {
    const select = this.database.prepare<[string], string>('SELECT version FROM experiments WHERE id = ?');
    return select.pluck().get(id)?.split(SEPARATOR) ?? [];
  }

  private listWith(id: string, entries: readonly string[]): void {
    this.database.prepare('UPDATE experiments SET version = ? WHERE id = ?').run(entries.join(SEPARATOR), id);
  }
}
