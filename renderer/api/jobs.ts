import type { JobInput, JobKind, JobOutput } from '../../shared/api/jobs.ts';
import type { JobSummary } from '../../shared/project/jobs.ts';
import { call } from './call.ts';
import { Observable } from './observable.ts';

/** The user stopped the work, and need not be told so. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled before there was an answer.');
  }
}

/** What a dialog or a screen gives to the job that it starts. */
export interface JobWatcher {
  /** Cancels the job. Without it, the job goes on until it ends or its own Cancel is clicked. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (job: JobSummary) => void;
}

/** The jobs under way that this page follows, the oldest first. */
export const jobsUnderWay = new Observable<readonly JobSummary[]>([]);

/** Several askers can follow one job, since a study that is under way is not started again. */
const followed = new Map<string, { output: Promise<unknown>; watchers: JobWatcher[] }>();

export function isFollowed({ id }: JobSummary): boolean {
  return followed.has(id);
}

export async function cancelJob(jobId: string): Promise<void> {
  await call('jobs.cancel', { jobId });
}

function show(job: JobSummary): void {
  const jobs = jobsUnderWay.value;
  const index = jobs.findIndex(({ id }) => id === job.id);
  jobsUnderWay.set(index < 0 ? [...jobs, job] : jobs.with(index, job));
  for (const { onProgress } of followed.get(job.id)?.watchers ?? []) onProgress?.(job);
}

async function outputOf(jobId: string): Promise<unknown> {
  try {
    for (;;) {
      const seen = await call('jobs.watch', { jobId });
      if (seen.state === 'done') return seen.output;
      if (seen.state === 'cancelled') throw new Cancelled();
      if (seen.state === 'failed') throw new Error(seen.error);
      show(seen.job);
    }
  } finally {
    followed.delete(jobId);
    jobsUnderWay.set(jobsUnderWay.value.filter(({ id }) => id !== jobId));
  }
}

/** Resolves with the job's output. */
export function followJob(job: JobSummary, watcher: JobWatcher = {}): Promise<unknown> {
  const entry = followed.get(job.id) ?? { output: outputOf(job.id), watchers: [] };
  entry.watchers.push(watcher);
  followed.set(job.id, entry);
  show(job);
  const { signal } = watcher;
  const cancel = (): void => void cancelJob(job.id).catch(() => {});
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  return entry.output.finally(() => signal?.removeEventListener('abort', cancel));
}

export async function runJob<Kind extends JobKind>(
  kind: Kind,
  input: JobInput<Kind>,
  watcher: JobWatcher = {},
): Promise<JobOutput<Kind>> {
  if (watcher.signal?.aborted) throw new Cancelled();
  return (await followJob(await call('jobs.start', { kind, input }), watcher)) as JobOutput<Kind>;
}
