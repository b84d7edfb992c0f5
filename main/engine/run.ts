import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, Progress, RunResult, Status, StopReason } from '../../shared/outcome/outcome.ts';
import { recordOf } from '../../shared/outcome/ruleRecord.ts';
import { unallocated } from '../market/outcome.ts';
import { checkOutcome } from '../studies/check/checkOutcome.ts';
import type { RunRequest } from './protocol.ts';

/** How long a worker has to answer a stop. HiGHS does not listen during presolve and sub-MIPs. */
export const GRACE_MS = 500;

/** What a run needs to know of the work that is being done for it. */
export interface RunWork {
  readonly progress: Progress;
  readonly seconds: number;
  stopFor(run: Run, reason: StopReason, graceMs: number): void;
}

/** One run: what is known of it so far, and then its result. */
export class Run {
  readonly request: RunRequest;
  /** Absent while the run waits for a worker. */
  work?: RunWork;
  effort?: Effort;
  /** What the run gives if it is stopped now. */
  checkpoint?: Outcome;
  onProgress?: (progress: Progress) => void;
  over = false;
  private readonly settled = Promise.withResolvers<RunResult>();

  constructor(request: RunRequest) {
    this.request = request;
  }

  get result(): Promise<RunResult> {
    return this.settled.promise;
  }

  get progress(): Progress {
    return this.work?.progress ?? { phase: 'Waiting for a free worker' };
  }

  get seconds(): number {
    return this.work?.seconds ?? 0;
  }

  /** Stops this run alone, even if it shares its solves with others. */
  stop(reason: StopReason, graceMs = GRACE_MS): void {
    if (this.over) return;
    if (this.work) this.work.stopFor(this, reason, graceMs);
    else this.finishAtCheckpoint(reason);
  }

  /** Forgets what it had from another run's work, so that it can start again alone. */
  reset(): void {
    this.work = undefined;
    this.checkpoint = undefined;
    this.effort = undefined;
  }

  fail(error: unknown): void {
    this.over = true;
    this.settled.reject(error);
  }

  /** A checkpoint has not been through the check that ends `runMechanism`, so it is checked here. */
  finishAtCheckpoint(status: Status): void {
    const { auction } = this.request;
    const outcome = this.checkpoint ?? unallocated(auction);
    try {
      checkOutcome(auction, outcome, status);
      this.finish(status, outcome);
    } catch (error) {
      this.fail(error);
    }
  }

  finish(status: Status, { warnings, winners, settled, ...totals }: Outcome): void {
    const { mechanism, rule, parameters, seed } = this.request;
    this.over = true;
    this.settled.resolve({
      mechanism,
      ...(rule && { rule: recordOf(rule) }),
      parameters: { ...parameters, ...settled },
      seed,
      status,
      ...totals,
      seconds: this.seconds,
      ...(this.effort && { effort: this.effort }),
      warnings: [...(this.request.warnings ?? []), ...warnings],
      winners,
    });
  }
}
