import { deadlineOf, raiseStop, sharedCounter } from './protocol.ts';
import type { Batch, FromWorker, StopSignal, Work } from './protocol.ts';
import type { RuleCode } from './rules/chosenRules.ts';
import type { Loan, WorkerPool } from './workerPool.ts';

/** A batch that is over sooner than this is not worth starting a thread for. */
const RECRUIT_EVERY_MS = 50;

const unclaimedOf = ({ inputs, cursor }: Batch): number => inputs.length - Atomics.load(cursor, 0);

/**
 * The workers on one run or study: a leader, and the free workers that help with its batches and with the long
 * searches of any of them. Only free workers are taken, so the solves of a batch and of a search never compete.
 */
export class Team {
  readonly signal: StopSignal;
  private readonly pool: WorkerPool;
  private readonly hear: (message: FromWorker) => void;
  private readonly helpers = new Set<Loan>();
  private leader?: Loan;
  private batches: Batch[] = [];
  /** That of the user's rule, where the helpers run it. */
  private code?: RuleCode;
  private recruiting?: NodeJS.Timeout;

  /** The time limit, in seconds, starts now. `hear` gets the leader's messages, and any helper's failure. */
  constructor(pool: WorkerPool, timeLimit: number | undefined, hear: (message: FromWorker) => void) {
    this.pool = pool;
    this.hear = hear;
    this.signal = { flag: sharedCounter(), endsAt: Date.now() + 1000 * (timeLimit ?? Infinity) };
  }

  get started(): boolean {
    return this.leader !== undefined;
  }

  /** `code` is that of the user's rule that the work runs, if it runs one. */
  start(work: Work, code?: RuleCode): void {
    // A run's helpers only solve, whereas a study's helpers run its mechanism.
    this.code = work.kind === 'run' ? undefined : code;
    this.leader = this.pool.lend(
      { ...work, signal: this.signal },
      (message) => (message.kind === 'batch' ? this.open(message.batch) : this.hear(message)),
      code,
    );
  }

  /** Ends every worker that is still at this work. */
  disband(): void {
    // A head start has no worker to end, and stops only at the flag.
    raiseStop(this.signal, 'cancelled');
    clearInterval(this.recruiting);
    this.leader?.terminate();
    for (const helper of this.helpers) helper.terminate();
  }

  private open(batch: Batch): void {
    this.batches.push(batch);
    this.recruiting ??= setInterval(() => this.recruit(), RECRUIT_EVERY_MS);
    // A search has proved long before it calls.
    if (batch.lost) this.recruit();
  }

  private recruit(): void {
    const { pool } = this;
    if (deadlineOf(this.signal).stopReason()) return;
    this.batches = this.batches.filter((batch) => unclaimedOf(batch) > 0);
    // Whole inputs divide without loss, so they come before a share of a search.
    for (const batch of this.batches.toSorted((a, b) => Number('lost' in a) - Number('lost' in b)))
      for (let wanted = Math.min(unclaimedOf(batch), pool.size - pool.busy); wanted > 0; wanted--)
        this.lendTo(batch);
  }

  private lendTo(batch: Batch): void {
    const { signal } = this;
    const helper = this.pool.lend(
      { kind: 'help', batch, signal },
      (message) => {
        if (message.kind === 'result') return this.leader?.send(message);
        if (message.kind === 'batch') return this.open(message.batch);
        this.helpers.delete(helper);
        // The leader would otherwise wait for ever for the result that this helper dropped.
        if (message.kind === 'stopped') raiseStop(signal, message.reason);
        else if (message.kind !== 'failed') this.recruit();
        else if (batch.lost) this.giveUpOn(batch, batch.lost);
        else this.hear(message);
      },
      batch.lost ? undefined : this.code,
    );
    this.helpers.add(helper);
  }

  private giveUpOn({ cursor, inputs }: Batch, lost: Int32Array): void {
    Atomics.store(lost, 0, 1);
    Atomics.store(cursor, 0, inputs.length);
  }
}
