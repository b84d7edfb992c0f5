import { availableParallelism } from 'node:os';
import type { Progress } from '../../shared/outcome/outcome.ts';
import type { Task } from '../mechanisms/mechanism.ts';
import { MECHANISMS } from '../mechanisms/mechanisms.ts';
import { Cancelled, OutOfTime } from './errors.ts';
import { failureToError } from './protocol.ts';
import type { RunRequest } from './protocol.ts';
import { Queue } from './queue.ts';
import type { RuleCode } from './rules/chosenRules.ts';
import { Run } from './run.ts';
import { RunGroup } from './runGroup.ts';
import { Team } from './team.ts';
import { WorkerPool } from './workerPool.ts';

/** Each worker holds its own copy of the solver and the model, so more would cost much memory. */
const MOST_DEFAULT_WORKERS = 8;
/** Node's timers take no longer delay than this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function defaultWorkers(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
}

export interface EngineOptions {
  readonly workers?: number;
  /** The host can spare its own thread for a moment, so a short run need not wait for a worker to start. */
  readonly mayBlock?: boolean;
  /** A person is at a window. A worker then starts ahead of need, and no study waits for other work. */
  readonly interactive?: boolean;
}

/** How a caller stops and follows a piece of work. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export interface TaskOptions extends Control {
  /** In seconds from the task's start. The task sees it as its deadline. */
  readonly timeLimit?: number;
  /** After this many seconds its workers are ended, whatever they are doing. */
  readonly giveUpAfter?: number;
  /** The code of the user's rule that the task runs. */
  readonly code?: RuleCode;
}

/** A task, or only its id, so that the host need not load code that only a worker runs. */
export type TaskName<Common, Input, Output> = { readonly id: string } & Partial<
  Task<Common, Input, Output, never>
>;

/** Whether the leader's run gives, on its way, exactly the result that the follower's would. */
function answers({ request: leader }: Run, { request: follower }: Run): boolean {
  const isComparable = (['auction', 'seed', 'timeLimit'] as const).every(
    (key) => leader[key] === follower[key],
  );
  // A user's rule may have the id of a built-in one.
  if (!isComparable || leader.rule || follower.rule) return false;
  const mechanism = MECHANISMS.find(({ id }) => id === leader.mechanism);
  return mechanism?.answersFor?.(follower.mechanism, leader.parameters, follower.parameters) ?? false;
}

/** Each group starts with the run whose work includes the others'. */
function groupsOf(runs: readonly Run[]): Run[][] {
  const groups = runs.filter((run) => !runs.some((other) => answers(other, run))).map((run) => [run]);
  for (const run of runs) groups.find(([leader]) => answers(leader, run))?.push(run);
  return groups;
}

/**
 * Starts runs and tasks in order, as many at once as there are workers. New work never waits for the helpers
 * of other work. Idle workers do not keep the process alive.
 */
export class Engine {
  readonly mayBlock: boolean;
  private readonly pool: WorkerPool;
  private readonly runQueue: Queue;
  private readonly taskQueue: Queue;
  /** A function that cancels it, for each run or task that is not over. */
  private readonly cancels = new Set<() => void>();

  constructor(workerFile: string, { workers = defaultWorkers(), ...host }: EngineOptions = {}) {
    this.pool = new WorkerPool(workerFile, workers);
    this.mayBlock = host.mayBlock ?? false;
    this.runQueue = new Queue(workers);
    this.taskQueue = host.interactive ? new Queue(Infinity) : this.runQueue;
    if (host.interactive) this.warm();
  }

  /** Starts a worker for work that is sure to come, while the host reads its input. */
  warm(): void {
    this.pool.warm();
  }

  get workers(): number {
    return this.pool.size;
  }

  /** Runs of one auction share their solves where they can. */
  submit(requests: readonly RunRequest[]): Run[] {
    const runs = requests.map((request) => new Run(request));
    for (const run of runs) {
      const cancel = (): void => run.stop('cancelled', 0);
      const forget = (): boolean => this.cancels.delete(cancel);
      this.cancels.add(cancel);
      run.result.then(forget, forget);
    }
    for (const group of groupsOf(runs)) this.runQueue.add((done) => this.startGroup(group, done));
    return runs;
  }

  /** Gives a task to a worker. It rejects with the signal's reason, or with `OutOfTime`. */
  async perform<Common, Input, Output>(
    task: TaskName<Common, Input, Output>,
    common: Common,
    input: Input,
    { signal, onProgress, timeLimit, giveUpAfter, code }: TaskOptions = {},
  ): Promise<Output> {
    signal?.throwIfAborted();
    const { promise, resolve, reject } = Promise.withResolvers<Output>();
    const abort = (): void => reject(signal?.aborted ? signal.reason : new Cancelled());
    let release: (() => void) | undefined;
    this.cancels.add(abort);
    signal?.addEventListener('abort', abort);
    this.taskQueue.add((done) => {
      if (signal?.aborted || !this.cancels.has(abort)) return done();
      const team = new Team(this.pool, timeLimit, (message) => {
        if (message.kind === 'progress') onProgress?.(message.progress);
        else if (message.kind === 'done') resolve(message.output as Output);
        else if (message.kind === 'stopped') reject(new OutOfTime());
        else if (message.kind === 'failed') reject(failureToError(message));
      });
      const patience = Math.min(1000 * (giveUpAfter ?? Infinity), LONGEST_TIMER_MS);
      const timer =
        giveUpAfter === undefined ? undefined : setTimeout(() => reject(new OutOfTime()), patience);
      release = (): void => {
        clearTimeout(timer);
        team.disband();
        done();
      };
      team.start({ kind: 'task', task: task.id, common, input }, code);
    });
    try {
      return await promise;
    } finally {
      this.cancels.delete(abort);
      signal?.removeEventListener('abort', abort);
      release?.();
    }
  }

  close(): void {
    for (const cancel of this.cancels) cancel();
    this.cancels.clear();
    this.pool.close();
  }

  private startGroup(runs: readonly Run[], done: () => void): void {
    // The group's main run may have been cancelled while it waited, and the others may then fall apart.
    const groups = groupsOf(runs.filter((run) => !run.over));
    const first = groups.shift();
    const requeue = (left: readonly Run[]): void =>
      this.runQueue.addFirst((end) => this.startGroup(left, end));
    groups.reverse().forEach(requeue);
    if (first) new RunGroup(this.pool, first, { onLeft: requeue, onEnd: done }).start(this.mayBlock);
    else done();
  }
}
