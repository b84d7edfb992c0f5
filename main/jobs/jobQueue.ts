import { availableParallelism } from 'node:os';
import type { Question } from '../../shared/studies.ts';
import type { Studied } from '../analysis/studies.ts';
import type { Subject } from '../analysis/study.ts';
import { canAnswerFor } from '../mechanisms/exact/sharing.ts';
import type { Inquiry } from '../mechanisms/mechanism.ts';
import { runCells } from './cellRunner.ts';
import { ask } from './inquiry.ts';
import type { Asked } from './inquiry.ts';
import { Job } from './job.ts';
import { sharedCounter } from './protocol.ts';
import type { RunRequest } from './protocol.ts';
import { WorkerPool } from './workerPool.ts';

/** Each worker holds its own copy of the solver and the model. */
const MOST_DEFAULT_WORKERS = 8;

export function defaultWorkers(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
}

/** Starts runs in order, as many at once as there are workers. A new run never waits for another's helpers. */
export class JobQueue {
  private readonly pool: WorkerPool;
  private readonly mayBlock: boolean;
  private readonly waiting: Job[] = [];
  private readonly running = new Set<Job>();

  /** A host that serves no window `mayBlock` its own thread for a moment, to spare a short run its worker. */
  constructor(workerFile: string, workers: number, { mayBlock = false } = {}) {
    this.pool = new WorkerPool(workerFile, workers);
    this.mayBlock = mayBlock;
    if (!mayBlock) this.pool.warm();
  }

  submit(request: RunRequest): Job {
    const job = new Job(this.pool, request);
    const leave = (): void => {
      if (!this.running.delete(job)) this.waiting.splice(this.waiting.indexOf(job), 1);
      this.advance();
    };
    job.outcome.then(leave, leave);
    this.waiting.push(job);
    this.advance();
    return job;
  }

  /** Runs of one auction share their solves where they can. */
  submitAll(requests: readonly RunRequest[]): Job[] {
    const answers = (leader: RunRequest, follower: RunRequest): boolean =>
      leader.auction === follower.auction && canAnswerFor(leader, follower);
    const leaders = requests.filter((request) => !requests.some((other) => answers(other, request)));
    const jobs = leaders.map((request) => this.submit(request));
    return requests.map((request) => {
      if (leaders.includes(request)) return jobs[leaders.indexOf(request)];
      const job = new Job(this.pool, request);
      job.follow(jobs[leaders.findIndex((leader) => answers(leader, request))]);
      return job;
    });
  }

  /** Neither this nor a study waits for a run. */
  ask<Input, Output>(
    inquiry: Inquiry<Input, Output>,
    { mechanism, auction, parameters, seed }: RunRequest,
    input: Input,
  ): Asked<Output> {
    const batch = {
      mechanism,
      task: inquiry.id,
      common: { auction, parameters, seed },
      inputs: [input],
      cursor: sharedCounter(),
    };
    return ask(this.pool, { kind: 'help', batch, signal: { flag: sharedCounter(), deadline: Infinity } });
  }

  study(
    subject: Subject,
    question: Question,
    timeLimit = 'settings' in question ? question.settings.timeLimit : undefined,
  ): Asked<Studied> {
    const signal = { flag: sharedCounter(), deadline: Date.now() + 1000 * (timeLimit ?? Infinity) };
    return ask(this.pool, { kind: 'study', subject, question, signal });
  }

  runCells(
    requests: Parameters<typeof runCells>[1],
    signal: AbortSignal,
    onResult: Parameters<typeof runCells>[3],
  ): Promise<void> {
    return runCells(this.pool, requests, signal, onResult);
  }

  close(): void {
    for (const job of [...this.waiting, ...this.running]) job.stop('cancelled', 0);
    this.pool.close();
  }

  private advance(): void {
    for (const job of this.waiting.splice(0, this.pool.size - this.running.size)) {
      this.running.add(job);
      job.start(this.mayBlock);
    }
  }
}
