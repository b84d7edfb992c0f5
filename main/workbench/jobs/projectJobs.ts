import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError, messageOf } from '../../../shared/input/errors.ts';
import type { Progress } from '../../../shared/outcome/outcome.ts';
import type { JobEnding, JobState, JobSummary } from '../../../shared/project/jobs.ts';
import { Cancelled } from '../../engine/errors.ts';

/** A watcher hears of the progress this often. */
const WATCH_MS = 150;
/** A browser wakes a hidden tab only once a minute, and that tab must still learn how its job ended. */
const KEEP_ENDING_MS = 10 * 60_000;

export interface JobControl {
  /** Aborted by Cancel, and when the project is closed. The work then rejects with the signal's reason. */
  readonly signal: AbortSignal;
  /** Takes the progress, or a function that gives it whenever somebody looks. */
  readonly report: (progress: Progress | (() => Progress | null)) => void;
}

export interface JobPlan<Output> extends Pick<JobSummary, 'title' | 'auctionId' | 'fleeting'> {
  /** A job with the key of one under way is not started: its asker is given that one. */
  readonly key?: string;
  work(control: JobControl): Promise<Output>;
}

class RunningJob<Output> {
  readonly id = randomUUID();
  readonly plan: JobPlan<Output>;
  readonly output: Promise<Output>;
  private readonly cancellation = new AbortController();
  private readonly startedAt = performance.now();
  private progress: Parameters<JobControl['report']>[0] = () => null;

  constructor(plan: JobPlan<Output>) {
    this.plan = plan;
    const { signal } = this.cancellation;
    this.output = plan.work({ signal, report: (progress) => (this.progress = progress) });
  }

  get summary(): JobSummary {
    const { id, plan, progress } = this;
    return {
      id,
      title: plan.title,
      auctionId: plan.auctionId,
      fleeting: plan.fleeting,
      progress: (typeof progress === 'function' ? progress() : progress) ?? { phase: 'Starting' },
      seconds: Math.round(performance.now() - this.startedAt) / 1000,
    };
  }

  does({ key }: JobPlan<unknown>): boolean {
    return key !== undefined && key === this.plan.key && !this.cancellation.signal.aborted;
  }

  cancel(): void {
    this.cancellation.abort(new Cancelled());
  }
}

function failureOf(error: unknown): JobEnding {
  if (error instanceof Cancelled) return { state: 'cancelled' };
  if (!(error instanceof InputError)) console.error(error);
  return { state: 'failed', error: messageOf(error) };
}

/** The long work under way in the open project, and how the recent jobs ended. */
export class ProjectJobs {
  private readonly running = new Map<string, RunningJob<unknown>>();
  private readonly endings = new Map<string, Promise<JobEnding>>();

  /** For an asker that waits for the output. */
  run<Output>(plan: JobPlan<Output>): Promise<Output> {
    return this.begin(plan).output;
  }

  /** For an asker that watches the job by its id. */
  start(plan: JobPlan<unknown>): JobSummary {
    const twin = [...this.running.values()].find((job) => job.does(plan));
    const job = twin ?? this.begin(plan);
    if (!twin) {
      const ending = job.output.then((output): JobEnding => ({ state: 'done', output }), failureOf);
      this.endings.set(job.id, ending);
      void ending.then(() => setTimeout(() => this.endings.delete(job.id), KEEP_ENDING_MS).unref());
    }
    return job.summary;
  }

  async watch(id: string): Promise<JobState> {
    const [job, ending] = [this.running.get(id), this.endings.get(id)];
    if (!ending) throw new InputError('The work was cut off before it had finished.');
    if (!job) return ending;
    return (await Promise.race([ending, delay(WATCH_MS)])) ?? { state: 'running', job: job.summary };
  }

  list(): JobSummary[] {
    return [...this.running.values()]
      .filter(({ id, plan }) => !plan.fleeting && this.endings.has(id))
      .map(({ summary }) => summary);
  }

  /** A job that has begun to save its result is completed instead. */
  cancel(id: string): void {
    this.running.get(id)?.cancel();
  }

  /** Cancels the studies of the auctions and scenarios that `isGoing` picks, whose answers would have no home. */
  cancelAbout(isGoing: (auctionId: string) => boolean): void {
    for (const job of this.running.values())
      if (job.plan.auctionId !== undefined && isGoing(job.plan.auctionId)) job.cancel();
  }

  cancelAll(): void {
    for (const job of this.running.values()) job.cancel();
  }

  /** Resolves once every job has ended, and has removed its temporary files. */
  async close(): Promise<void> {
    this.cancelAll();
    await Promise.allSettled([...this.running.values()].map(({ output }) => output));
  }

  private begin<Output>(plan: JobPlan<Output>): RunningJob<Output> {
    const job = new RunningJob(plan);
    const leave = (): boolean => this.running.delete(job.id);
    this.running.set(job.id, job);
    job.output.then(leave, leave);
    return job;
  }
}
