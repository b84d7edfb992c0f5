import { availableParallelism } from 'node:os';
import type { Question } from '../../shared/studies/studies.ts';
import { canAnswerFor } from '../mechanisms/exact/sharing.ts';
import type { Inquiry } from '../mechanisms/mechanism.ts';
import type { Studied } from '../studies/studies.ts';
import type { Subject } from '../studies/study.ts';
import { runCells } from './cellRunner.ts';
import { ask } from './inquiry.ts';
import type { Asked } from './inquiry.ts';
import { sharedCounter } from './protocol.ts';
import type { RunRequest } from './protocol.ts';
import { Run } from './run.ts';
import { Solving } from './solving.ts';
import { WorkerPool } from './workerPool.ts';

/** Each worker holds its own copy of the solver and the model. */
const MOST_DEFAULT_WORKERS = 8;

export function defaultWorkers(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
}

/** Each group starts with the job whose work includes the others'. */
function groupsOf(jobs: readonly Run[]): Run[][] {
  const answers = ({ request: leader }: Run, { request: follower }: Run): boolean =>
    leader.auction === follower.auction && canAnswerFor(leader, follower);
  const groups = jobs.filter((job) => !jobs.some((other) => answers(other, job))).map((job) => [job]);
  for (const job of jobs) groups.find(([leader]) => answers(leader, job))?.push(job);
  return groups;
}

/** Starts runs in order, as many at once as there are workers. A new run never waits for another's helpers. */
export class Engine {
  private readonly pool: WorkerPool;
  private readonly mayBlock: boolean;
  /** In groups that can share their solves. */
  private readonly waiting: Run[][] = [];
  private readonly running = new Set<readonly Run[]>();

  /** A host that serves no window `mayBlock` its own thread for a moment, to spare a short run its worker. */
  constructor(workerFile: string, workers: number, { mayBlock = false } = {}) {
    this.pool = new WorkerPool(workerFile, workers);
    this.mayBlock = mayBlock;
    if (!mayBlock) this.pool.warm();
  }

  submit(request: RunRequest): Run {
    return this.submitAll([request])[0];
  }

  /** Runs of one auction share their solves where they can. */
  submitAll(requests: readonly RunRequest[]): Run[] {
    const jobs = requests.map((request) => new Run(request));
    this.waiting.push(...groupsOf(jobs));
    this.advance();
    return jobs;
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
    return ask(this.pool, { kind: 'help', batch, signal: { flag: sharedCounter(), endsAt: Infinity } });
  }

  study(
    subject: Subject,
    question: Question,
    timeLimit = 'settings' in question ? question.settings.timeLimit : undefined,
  ): Asked<Studied> {
    const signal = { flag: sharedCounter(), endsAt: Date.now() + 1000 * (timeLimit ?? Infinity) };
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
    for (const job of [...this.waiting.splice(0), ...this.running].flat()) job.stop('cancelled', 0);
    this.pool.close();
  }

  private advance(): void {
    for (let next; this.running.size < this.pool.size && (next = this.waiting.shift());) {
      // The group's leader may have been cancelled while it waited.
      const groups = groupsOf(next.filter((job) => !job.over));
      this.waiting.unshift(...groups.slice(1));
      if (groups.length > 0) this.start(groups[0]);
    }
  }

  private start(group: readonly Run[]): void {
    // Whoever ends one run may be about to cancel those that wait, so the next starts a moment later.
    const advanceSoon = (): void => queueMicrotask(() => this.advance());
    this.running.add(group);
    new Solving(this.pool, group, {
      onLeft: (jobs) => {
        this.waiting.unshift([...jobs]);
        advanceSoon();
      },
      onEnd: () => {
        this.running.delete(group);
        advanceSoon();
      },
    }).start(this.mayBlock);
  }
}
