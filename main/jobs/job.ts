import type { Effort, Stage } from '../../shared/effort.ts';
import { isStopped } from '../../shared/outcome.ts';
import type { Award, Outcome, Progress, Status, StopReason } from '../../shared/outcome.ts';
import { checkAward } from '../analysis/checkAward.ts';
import { awardFrom, stagesShared } from '../mechanisms/exact/sharing.ts';
import { unallocated } from '../mechanisms/market/award.ts';
import { headStart, suitsHeadStart } from './headStart.ts';
import { failureOf, sharedCounter, STOP_REASONS } from './protocol.ts';
import type { Batch, FromWorker, RunRequest, StopSignal } from './protocol.ts';
import type { Turn, WorkerPool } from './workerPool.ts';

/** How long a worker has to answer a stop. HiGHS does not listen during presolve and sub-MIPs. */
const GRACE_MS = 750;
/** A batch that is over sooner is not worth starting a thread for. */
const RECRUIT_EVERY_MS = 50;

/** One run: a leading worker, the helpers that it finds free, and the checked outcome. */
export class Job {
  progress: Progress = { phase: 'Waiting for a free worker' };
  effort?: Effort;
  private readonly pool: WorkerPool;
  private readonly request: RunRequest;
  private readonly settled = Promise.withResolvers<Outcome>();
  private readonly helpers = new Set<Turn>();
  private readonly timers: NodeJS.Timeout[] = [];
  private signal: StopSignal = { flag: sharedCounter(), deadline: Infinity };
  private readonly followers = new Set<Job>();
  private followed?: Job;
  private leader?: Turn;
  private batch?: Batch;
  private checkpoint?: Award;

  private startedAt?: number;
  private over = false;

  constructor(pool: WorkerPool, request: RunRequest) {
    this.pool = pool;
    this.request = request;
  }

  get outcome(): Promise<Outcome> {
    return this.settled.promise;
  }

  get seconds(): number {
    const { startedAt } = this.followed ?? this;
    return startedAt === undefined ? 0 : Math.round(performance.now() - startedAt) / 1000;
  }

  start(mayBlock: boolean): void {
    if (this.over) return;
    this.startedAt = performance.now();
    this.progress = { phase: 'Preparing' };
    const { timeLimit } = this.request;
    if (timeLimit !== undefined) {
      this.signal = { ...this.signal, deadline: Date.now() + timeLimit * 1000 };
      this.timers.push(setTimeout(() => this.stop('time-limit'), timeLimit * 1000));
    }
    this.timers.push(setInterval(() => this.recruit(), RECRUIT_EVERY_MS));
    const { request, signal } = this;
    const hear = (message: FromWorker): void => this.hear(message);
    const dispatch = (): void =>
      void (this.leader ??= this.pool.lend({ kind: 'lead', request, signal }, hear));
    if (mayBlock && suitsHeadStart(request)) void headStart(request, signal, hear, dispatch);
    else dispatch();
  }

  /** Takes its outcome from a run that does all its work and more, as soon as that has it. */
  follow(leader: Job): void {
    this.followed = leader;
    leader.followers.add(this);
  }

  /** Asks first, and ends the workers if they do not answer within the grace. */
  stop(reason: StopReason, graceMs = GRACE_MS): void {
    if (this.over) return;
    Atomics.compareExchange(this.signal.flag, 0, 0, STOP_REASONS.indexOf(reason));
    if (!this.leader || graceMs === 0) this.finish(reason);
    else this.timers.push(setTimeout(() => this.finish(reason), graceMs));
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

  private overhear(message: FromWorker): void {
    const { mechanism } = this.request;
    if (this.over || !['progress', 'checkpoint', 'finished', 'stopped', 'failed'].includes(message.kind))
      return;
    if (message.kind !== 'checkpoint' && message.kind !== 'finished') return this.hear(message);
    this.checkpoint = awardFrom(message.award, mechanism, message.kind === 'finished');
    if (this.checkpoint.revenue === null) return;
    const spent = Object.entries(this.effort?.seconds ?? {});
    this.effort = {
      seconds: Object.fromEntries(
        spent.filter(([stage]) => stagesShared(mechanism).includes(stage as Stage)),
      ),
    };
    this.finish('optimal');
  }

  private hear(message: FromWorker): void {
    for (const follower of this.followers) follower.overhear(message);
    if ('effort' in message) this.effort = message.effort;
    if (message.kind === 'progress') this.progress = message.progress;
    else if (message.kind === 'checkpoint') this.checkpoint = message.award;
    else if (message.kind === 'batch') this.batch = message.batch;
    else if (message.kind === 'result') this.leader?.send(message);
    else if (message.kind === 'finished') this.finish(message.status, message.award);
    else if (message.kind === 'stopped') this.finish(message.reason);
    else if (message.kind === 'failed') {
      this.release();
      this.settled.reject(failureOf(message));
    }
  }

  private finish(status: Status, award = this.checkpoint ?? unallocated(this.request.auction)): void {
    this.release();
    if (isStopped(status)) for (const follower of this.followers) follower.stop(status);
    const { auction, mechanism, parameters, seed } = this.request;
    try {
      checkAward(auction, award, status);
      const { warnings, winners, settled, ...totals } = award;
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
      this.settled.reject(error);
    }
  }

  private release(): void {
    this.over = true;
    this.timers.forEach(clearTimeout);
    for (const turn of [this.leader, ...this.helpers]) turn?.terminate();
  }
}
