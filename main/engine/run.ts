import type { Effort } from '../../shared/outcome/effort.ts';
import type { Outcome, RunResult, Progress, Status, StopReason } from '../../shared/outcome/outcome.ts';
import { unallocated } from '../market/outcome.ts';
import { checkOutcome } from '../studies/check/checkOutcome.ts';
import type { RunRequest } from './protocol.ts';

/** How long a worker has to answer a stop. HiGHS does not listen during presolve and sub-MIPs. */
export const GRACE_MS = 500;

/** What a job needs of the work that is being done for it. */
export interface Work {
  readonly progress: Progress;
  readonly seconds: number;
  stopFor(job: Run, reason: StopReason, graceMs: number): void;
}

/** One run: what is known of it so far, and then its checked outcome. */
export class Run {
  readonly request: RunRequest;
  /** Absent while the job waits for a worker. */
  work?: Work;
  effort?: Effort;
  /** What the run gives if it is stopped now. */
  checkpoint?: Outcome;
  over = false;
  private readonly settled = Promise.withResolvers<RunResult>();

  constructor(request: RunRequest) {
    this.request = request;
  }

  get outcome(): Promise<RunResult> {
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
    else this.finish(reason);
  }

  fail(error: unknown): void {
    this.over = true;
    this.settled.reject(error);
  }

  finish(status: Status, outcome = this.checkpoint ?? unallocated(this.request.auction)): void {
    this.over = true;
    const { auction, mechanism, parameters, seed } = this.request;
    try {
      checkOutcome(auction, outcome, status);
      const { warnings, winners, settled, ...totals } = outcome;
      this.settled.resolve({
        mechanism,
        parameters: { ...parameters, ...settled },
        seed,
        status,
        ...totals,
        seconds: this.seconds,
        ...(this.effort && { effort: this.effort }),
        warnings: [...(this.request.warnings ?? []), ...warnings],
        winners,
      });
    } catch (error) {
      this.fail(error);
    }
  }
}
