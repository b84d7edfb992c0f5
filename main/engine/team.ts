import { deadlineOf, raiseStop, sharedCounter } from './protocol.ts';
import type { Batch, FromWorker, StopSignal, Work } from './protocol.ts';
import type { RuleCode } from './rules/chosenRules.ts';
import type { Loan, WorkerPool } from './workerPool.ts';

/** A batch that is over sooner than this is not worth starting a thread for. */
const RECRUIT_EVERY_MS = 50;

/** The workers on one run or study: a leader, and the free workers that help with the batches that it spreads. */
export class Team {
  readonly signal: StopSignal;
  private readonly pool: WorkerPool;
  private readonly hear: (message: FromWorker) => void;
  private readonly helpers = new Set<Loan>();
  private leader?: Loan;
  private batch?: Batch;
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
    const helpersCode = work.kind === 'run' ? undefined : code;
    this.leader = this.pool.lend(
      { ...work, signal: this.signal },
      (message) => {
        if (message.kind === 'batch') {
          this.batch = message.batch;
          this.recruiting ??= setInterval(() => this.recruit(helpersCode), RECRUIT_EVERY_MS);
        } else {
          this.hear(message);
        }
      },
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

  private recruit(code?: RuleCode): void {
    const { batch, signal, pool } = this;
    if (!batch || deadlineOf(signal).stopReason()) return;
    const unclaimed = batch.inputs.length - Atomics.load(batch.cursor, 0);
    for (let wanted = Math.min(unclaimed, pool.size - pool.busy); wanted > 0; wanted--) {
      const helper = pool.lend(
        { kind: 'help', batch, signal },
        (message) => {
          if (message.kind === 'result') return this.leader?.send(message);
          this.helpers.delete(helper);
          // The leader would otherwise wait for ever for the result that this helper dropped.
          if (message.kind === 'stopped') raiseStop(signal, message.reason);
          if (message.kind === 'failed') this.hear(message);
        },
        code,
      );
      this.helpers.add(helper);
    }
  }
}
