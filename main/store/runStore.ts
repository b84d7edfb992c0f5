import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import { hasResult, STATUSES } from '../../shared/outcome/outcome.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import { recordOf } from '../../shared/outcome/ruleRecord.ts';
import { parameterValuesSchema } from '../../shared/parameters/parameterSchemas.ts';
import { ruleRecordSchema } from '../../shared/parameters/userRuleSchema.ts';
import type { RunSettings, StoredAuction } from '../../shared/project/project.ts';
import { outcomeSchema } from '../mechanisms/outcomeSchema.ts';
import type { Owner } from './owner.ts';
import { dropMark, isLive, newMark } from './processMarks.ts';
import { dropUnusedSnapshots, readSnapshot, saveSnapshot } from './snapshots.ts';
import { dropOrphanedStudies } from './studyStore.ts';
import { readUntrusted } from './untrusted.ts';

const amount = z.number().nullable();

/**
 * The record of a user's rule is stored among the run's parameters, as text under this key. A column of its own
 * would need a new format, which would lock every project against the versions before it.
 */
const RULE_KEY = '$rule';

const json = z.string().transform((text) => JSON.parse(text) as unknown);

function parametersJson({ parameters, rule }: Pick<RunSettings, 'parameters' | 'rule'>): string {
  return JSON.stringify({ ...parameters, [RULE_KEY]: rule && JSON.stringify(recordOf(rule)) });
}

const recordSchema = z.object({
  id: z.int(),
  auctionId: z.string(),
  auctionRevision: z.int(),
  snapshot: z.string(),
  mechanism: z.string(),
  rule: json
    .pipe(ruleRecordSchema)
    .nullable()
    .transform((rule) => rule ?? undefined),
  parameters: json.pipe(parameterValuesSchema).transform(({ [RULE_KEY]: _, ...parameters }) => parameters),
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

export type RunRecord = z.output<typeof recordSchema> & {
  /** It is `running`, and its process, which may be this one, is still at it. */
  readonly underWay: boolean;
};

type Ending = Readonly<Record<string, string | number | null>>;

/** The opposite of `hasResult`. Earlier versions stored the totals of such a run. */
const LACKS_RESULT = `CASE WHEN state IN ('cancelled', 'time-limit') AND json_valid(outcome)
  THEN json_array_length(outcome, '$.winners') = 0 AND outcome ->> 'bound' IS NOT outcome ->> 'objective' END`;

const SELECT_RECORDS = `SELECT id, coalesce(scenario_id, auction_id) AS auctionId, auction_revision AS auctionRevision, snapshot, mechanism, parameters, seed,
  iif(json_valid(parameters), parameters ->> '$."${RULE_KEY}"', NULL) AS rule,
  time_limit AS timeLimit, version, started_at AS startedAt, label, note, state, error, seconds,
  iif(${LACKS_RESULT}, NULL, welfare) AS welfare, iif(${LACKS_RESULT}, NULL, revenue) AS revenue FROM runs`;

export class RunStore {
  private readonly database: Database;
  /** Of the runs begun here that have not ended. Until it ends, a run keeps its mark in place of an error. */
  private readonly marks = new Map<number, string>();

  constructor(database: Database) {
    this.database = database;
  }

  /** Records a run, with its auction, before any solving starts. */
  begin(subject: Owner & StoredAuction, settings: RunSettings, version: string): number {
    const mark = newMark(this.database);
    const begun = {
      id: null,
      version,
      startedAt: new Date().toISOString(),
      label: '',
      note: '',
      error: mark,
    };
    const id = this.insert(subject, { ...settings, ...begun, state: 'running' }, null);
    this.marks.set(id, mark);
    return id;
  }

  /** Without a revision, its bids alone decide whether it is stale. */
  insert(
    { auctionId, scenarioId, auction, revision = -1 }: Owner & { auction: Auction; revision?: number },
    run: RunSettings &
      Pick<RunRecord, 'version' | 'startedAt' | 'label' | 'note' | 'state' | 'error'> & { id: number | null },
    outcome: RunResult | null,
  ): number {
    const insert = this.database.prepare(
      `INSERT INTO runs (id, auction_id, scenario_id, auction_revision, snapshot, mechanism, parameters, seed, time_limit, version, started_at, label, note, state, error)
       VALUES (@id, @auctionId, @scenarioId, @revision, @snapshot, @mechanism, @parameters, @seed, @timeLimit, @version, @startedAt, @label, @note, @state, @error)`,
    );
    const write = (): number => {
      const snapshot = saveSnapshot(this.database, auction);
      const encoded = { parameters: parametersJson(run), timeLimit: run.timeLimit ?? null };
      const id = Number(
        insert.run({ ...run, ...encoded, auctionId, scenarioId, revision, snapshot }).lastInsertRowid,
      );
      if (outcome) this.finish(id, outcome);
      return id;
    };
    return this.database.transaction(write).immediate();
  }

  /** The outcome's parameters include those that the run settled, so that running it again keeps them. */
  finish(id: number, outcome: RunResult): void {
    const { status, welfare, revenue, seconds } = outcome;
    const result = hasResult(outcome)
      ? { parameters: parametersJson(outcome), welfare, revenue, outcome: JSON.stringify(outcome) }
      : undefined;
    this.end(id, { state: status, error: null, seconds, ...result });
  }

  fail(id: number, error: string): void {
    this.end(id, { state: 'failed', error });
  }

  /** Of an auction or of a scenario, newest first. */
  list(id: string): RunRecord[] {
    return this.records('(auction_id = ? AND scenario_id IS NULL) OR scenario_id = ?', id, id).reverse();
  }

  /** Oldest first. */
  all(): RunRecord[] {
    return this.records('true');
  }

  get(id: number): RunRecord {
    const record = this.records('id = ?', id).at(0);
    if (!record) throw new InputError(`The project has no run ${id}.`);
    return record;
  }

  outcomeOf(id: number): RunResult | null {
    const text = this.database
      .prepare<[number], string | null>('SELECT outcome FROM runs WHERE id = ?')
      .pluck()
      .get(id);
    if (!text) return null;
    const outcome = readUntrusted(this.database, () =>
      parseWith(outcomeSchema, JSON.parse(text), 'an outcome'),
    );
    return hasResult(outcome) ? outcome : null;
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

  /** Another process may have moved the run to the trash meanwhile, and may yet restore it. */
  private end(id: number, ending: Ending): void {
    const { database } = this;
    const mark = this.marks.get(id);
    const columns = Object.keys(ending).map((column) => `${column} = @${column}`);
    try {
      const { changes } = database
        .prepare(`UPDATE runs SET ${columns.join()} WHERE id = @id`)
        .run({ ...ending, id });
      if (changes > 0 || mark === undefined) return;
      database
        .prepare(
          "UPDATE trashed_rows SET content = json_patch(content, ?) WHERE source = 'runs' AND content ->> 'error' = ?",
        )
        .run(JSON.stringify(ending), mark);
    } finally {
      if (mark !== undefined) dropMark(mark);
      this.marks.delete(id);
    }
  }

  private records(where: string, ...keys: (string | number)[]): RunRecord[] {
    const { database } = this;
    // The marks are judged first, or a run that ended just after it was read would seem interrupted.
    const abandoned = new Set(
      database
        .prepare<unknown[], string | null>(`SELECT error FROM runs WHERE state = 'running' AND (${where})`)
        .pluck()
        .all(...keys)
        .filter((mark) => !isLive(database, mark ?? '')),
    );
    const select = database.prepare(`${SELECT_RECORDS} WHERE ${where} ORDER BY id`);
    return readUntrusted(database, () => parseWith(z.array(recordSchema), select.all(...keys), 'a run')).map(
      (record) =>
        record.state === 'running'
          ? { ...record, error: null, underWay: record.error !== null && !abandoned.has(record.error) }
          : { ...record, underWay: false },
    );
  }
}
