import type { Progress, StopReason } from '../../shared/outcome/outcome.ts';
import { headStart, suitsHeadStart } from './headStart.ts';
import { failureOf, sharedCounter, STOP_REASONS } from './protocol.ts';
import type { Batch, FromWorker, StopSignal } from './protocol.ts';
import { GRACE_MS } from './run.ts';
import type { Run, Work } from './run.ts';
import type { Turn, WorkerPool } from './workerPool.ts';

/** A batch that is over sooner is not worth starting a thread for. */
const RECRUIT_EVERY_MS = 50;

export interface SolvingEvents {
  /** These followers will get no answer here, and must be run on their own. */
  onLeft(jobs: readonly Run[]): void;
  onEnd(): void;
}

/**
 * One mechanism at work, on a leading worker and the helpers that it finds free. It serves the job that asked
 * for that mechanism, and any followers whose work is part of it. It goes on while any of them needs it.
 */
export class Solving implements Work {
  progress: Progress = { phase: 'Preparing' };
  private readonly pool: WorkerPool;
  private readonly main: Run;
  private readonly events: SolvingEvents;
  /** Those that still wait for their outcome. */
  private readonly jobs: Set<Run>;
  /** Followers that get checkpoints of their own, as the main job's have prices that are not theirs. */
  private readonly priced = new Set<Run>();
  private readonly leaving = new Map<Run, StopReason>();
  private readonly helpers = new Set<Turn>();
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly startedAt = performance.now();
  private readonly signal: StopSignal;
  private leader?: Turn;
  private batch?: Batch;

  constructor(pool: WorkerPool, [main, ...followers]: readonly Run[], events: SolvingEvents) {
    this.pool = pool;
    this.main = main;
    this.events = events;
    this.jobs = new Set([main, ...followers]);
    this.signal = {
      flag: sharedCounter(),
      endsAt: Date.now() + 1000 * (main.request.timeLimit ?? Infinity),
    };
    for (const job of this.jobs) job.work = this;
  }

  get seconds(): number {
    return Math.round(performance.now() - this.startedAt) / 1000;
  }

  start(mayBlock: boolean): void {
    const { signal } = this;
    const request = { ...this.main.request, followers: this.followers().map((job) => job.request.mechanism) };
    if (request.timeLimit !== undefined)
      this.timers.push(setTimeout(() => this.stop('time-limit'), request.timeLimit * 1000));
    this.timers.push(setInterval(() => this.recruit(), RECRUIT_EVERY_MS));
    const hear = (message: FromWorker): void => this.hear(message);
    const dispatch = (): void => {
      if (this.jobs.size > 0) this.leader ??= this.pool.lend({ kind: 'lead', request, signal }, hear);
    };
    if (mayBlock && suitsHeadStart(request)) void headStart(request, signal, hear, dispatch);
    else dispatch();
  }

  stopFor(job: Run, reason: StopReason, graceMs: number): void {
    if (graceMs === 0) return this.settle([job], () => job.finish(reason));
    this.leaving.set(job, reason);
    // Jobs that are stopped together, as by Ctrl+C, all wait for the worker's last checkpoint.
    queueMicrotask(() => {
      if ([...this.jobs].every((each) => this.leaving.has(each))) this.stop(reason, graceMs);
      else this.settle([job], () => job.finish(reason));
    });
  }

  /** Asks first, and ends the workers if they do not answer within the grace. */
  private stop(reason: StopReason, graceMs = GRACE_MS): void {
    if (this.jobs.size === 0) return;
    this.raiseFlag(reason);
    if (this.leader) this.timers.push(setTimeout(() => this.finishAll(reason), graceMs));
    else this.finishAll(reason);
  }

  private raiseFlag(reason: StopReason): void {
    Atomics.compareExchange(this.signal.flag, 0, 0, STOP_REASONS.indexOf(reason));
  }

  private followers(): Run[] {
    return [...this.jobs].filter((job) => job !== this.main);
  }

  private recruit(): void {
    const { batch, signal } = this;
    if (!batch || Atomics.load(signal.flag, 0) !== 0) return;
    let unclaimed = batch.inputs.length - Atomics.load(batch.cursor, 0);
    for (; unclaimed > 0 && this.pool.busy < this.pool.size; unclaimed--) {
      const helper = this.pool.lend({ kind: 'help', batch, signal }, (message) => {
        if (message.kind !== 'result') this.helpers.delete(helper);
        if (message.kind === 'stopped') this.stop(message.reason);
        else this.hear(message);
      });
      this.helpers.add(helper);
    }
  }

  private hear(message: FromWorker): void {
    if (message.kind === 'shared') return this.hearShared(message);
    const listening = [...this.jobs].filter((job) => !this.priced.has(job));
    if ('effort' in message) for (const job of listening) job.effort = message.effort;
    if (message.kind === 'progress') this.progress = message.progress;
    else if (message.kind === 'checkpoint') for (const job of listening) job.checkpoint = message.outcome;
    else if (message.kind === 'batch') this.batch = message.batch;
    else if (message.kind === 'result') this.leader?.send(message);
    else if (message.kind === 'stopped') this.finishAll(message.reason);
    else if (message.kind === 'finished' || message.kind === 'failed') {
      this.sendAway(this.followers());
      this.settle([this.main], (job) =>
        message.kind === 'failed'
          ? job.fail(failureOf(message))
          : job.finish(message.status, message.outcome),
      );
    }
  }

  private hearShared({ mechanism, outcome, effort }: Extract<FromWorker, { kind: 'shared' }>): void {
    const followers = this.followers().filter(({ request }) => request.mechanism === mechanism);
    if (!outcome) return this.sendAway(followers);
    for (const job of followers) {
      this.priced.add(job);
      job.checkpoint = outcome;
      job.effort = effort;
    }
    if (outcome.revenue !== null) this.settle(followers, (job) => job.finish('optimal'));
  }

  private finishAll(reason: StopReason): void {
    this.settle([...this.jobs], (job) => job.finish(reason));
  }

  private sendAway(followers: readonly Run[]): void {
    const left: Run[] = [];
    this.settle(followers, (job) => {
      const reason = this.leaving.get(job);
      if (reason) return job.finish(reason);
      job.work = job.checkpoint = job.effort = undefined;
      left.push(job);
    });
    if (left.length > 0) this.events.onLeft(left);
  }

  /** Does `conclude` for each of the jobs that is still here, and ends the work once none is left. */
  private settle(jobs: readonly Run[], conclude: (job: Run) => void): void {
    const present = jobs.filter((job) => this.jobs.delete(job));
    present.forEach(conclude);
    if (present.length === 0 || this.jobs.size > 0) return;
    // A head start has no worker to end, and stops only at the flag.
    this.raiseFlag('cancelled');
    this.timers.forEach(clearTimeout);
    for (const turn of [this.leader, ...this.helpers]) turn?.terminate();
    this.events.onEnd();
  }
}
