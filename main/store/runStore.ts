import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Auction } from '../../shared/auction.ts';
import { parameterValuesSchema } from '../../shared/questionSchema.ts';
import { InputError } from '../../shared/errors.ts';
import { STATUSES } from '../../shared/outcome.ts';
import type { Outcome } from '../../shared/outcome.ts';
import { parseWith } from '../../shared/parseWith.ts';
import type { RunSettings, StoredAuction } from '../../shared/project.ts';
import { outcomeSchema } from './outcomeSchema.ts';
import type { Owner } from './owner.ts';
import { dropUnusedSnapshots, readSnapshot, saveSnapshot } from './snapshots.ts';
import { dropOrphanedStudies } from './studyStore.ts';
import { readUntrusted } from './untrusted.ts';

const amount = z.number().nullable();

const recordSchema = z.object({
  id: z.int(),
  auctionId: z.string(),
  auctionRevision: z.int(),
  snapshot: z.string(),
  mechanism: z.string(),
  parameters: z
    .string()
    .transform((json) => JSON.parse(json) as unknown)
    .pipe(parameterValuesSchema),
  seed: z.int(),
  timeLimit: amount.transform((seconds) => seconds ?? undefined),
  version: z.string(),
  startedAt: z.iso.datetime(),
  label: z.string(),
  note: z.string(),
  state: z.enum([...STATUSES, 'running', 'failed']),
  error: z.string().nullable(),
  welfare: amount,
  revenue: amount,
  seconds: amount,
});

export type RunRecord = z.output<typeof recordSchema>;

const SELECT_RECORDS = `SELECT id, coalesce(scenario_id, auction_id) AS auctionId, auction_revision AS auctionRevision, snapshot, mechanism, parameters, seed,
  time_limit AS timeLimit, version, started_at AS startedAt, label, note, state, error, welfare, revenue, seconds FROM runs`;

export class RunStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Records a run, with its auction, before any solving starts. */
  begin(subject: Owner & StoredAuction, settings: RunSettings, version: string): number {
    const begun = {
      id: null,
      version,
      startedAt: new Date().toISOString(),
      label: '',
      note: '',
      error: null,
    };
    return this.insert(subject, { ...settings, ...begun, state: 'running' }, null);
  }

  /** Without a revision, its bids alone decide whether it is stale. */
  insert(
    { auctionId, scenarioId, auction, revision = -1 }: Owner & { auction: Auction; revision?: number },
    run: RunSettings &
      Pick<RunRecord, 'version' | 'startedAt' | 'label' | 'note' | 'state' | 'error'> & { id: number | null },
    outcome: Outcome | null,
  ): number {
    const insert = this.database.prepare(
      `INSERT INTO runs (id, auction_id, scenario_id, auction_revision, snapshot, mechanism, parameters, seed, time_limit, version, started_at, label, note, state, error)
       VALUES (@id, @auctionId, @scenarioId, @revision, @snapshot, @mechanism, @parameters, @seed, @timeLimit, @version, @startedAt, @label, @note, @state, @error)`,
    );
    const write = (): number => {
      const snapshot = saveSnapshot(this.database, auction);
      const encoded = { parameters: JSON.stringify(run.parameters), timeLimit: run.timeLimit ?? null };
      const id = Number(
        insert.run({ ...run, ...encoded, auctionId, scenarioId, revision, snapshot }).lastInsertRowid,
      );
      if (outcome) this.finish(id, outcome);
      return id;
    };
    return this.database.transaction(write).immediate();
  }

  /** The outcome's parameters include those that the run settled, so that running it again keeps them. */
  finish(id: number, outcome: Outcome): void {
    const { status, parameters, welfare, revenue, seconds } = outcome;
    this.database
      .prepare(
        'UPDATE runs SET state = ?, parameters = ?, welfare = ?, revenue = ?, seconds = ?, outcome = ? WHERE id = ?',
      )
      .run(status, JSON.stringify(parameters), welfare, revenue, seconds, JSON.stringify(outcome), id);
  }

  fail(id: number, error: string): void {
    this.database.prepare("UPDATE runs SET state = 'failed', error = ? WHERE id = ?").run(error, id);
  }

  /** Of an auction or of a scenario, newest first. */
  list(id: string): RunRecord[] {
    return this.records(
      '(auction_id = ? AND scenario_id IS NULL) OR scenario_id = ? ORDER BY id DESC',
      id,
      id,
    );
  }

  /** Oldest first. */
  all(): RunRecord[] {
    return this.records('true ORDER BY id');
  }

  get(id: number): RunRecord {
    const record = this.records('id = ?', id).at(0);
    if (!record) throw new InputError(`The project has no run ${id}.`);
    return record;
  }

  outcomeOf(id: number): Outcome | null {
    const json = this.database
      .prepare<[number], string | null>('SELECT outcome FROM runs WHERE id = ?')
      .pluck()
      .get(id);
    return json
      ? readUntrusted(this.database, () => parseWith(outcomeSchema, JSON.parse(json), 'an outcome'))
      : null;
  }

  snapshotOf(id: number): Auction {
    return readSnapshot(this.database, this.get(id).snapshot, `Bids of run ${id}`);
  }

  annotate(id: number, label: string, note: string): void {
    this.database.prepare('UPDATE runs SET label = ?, note = ? WHERE id = ?').run(label, note, id);
  }

  delete(id: number): void {
    this.database.transaction(() => {
      this.database.prepare('DELETE FROM runs WHERE id = ?').run(id);
      dropUnusedSnapshots(this.database);
      dropOrphanedStudies(this.database);
    })();
  }

  private records(where: string, ...keys: (string | number)[]): RunRecord[] {
    return readUntrusted(this.database, () =>
      parseWith(
        z.array(recordSchema),
        this.database.prepare(`${SELECT_RECORDS} WHERE ${where}`).all(...keys),
        'a run',
      ),
    );
  }
}
