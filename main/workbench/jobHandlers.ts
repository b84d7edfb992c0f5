import { JOBS } from '../../shared/api/jobs.ts';
import type { JobInput, JobKind, JobOutput } from '../../shared/api/jobs.ts';
import { parseWith } from '../../shared/input/parseWith.ts';
import type { ExportedFile } from '../../shared/project/jobs.ts';
import type { Desk, Handlers } from './desk.ts';
import { duplicateJob, exportJob, generateJob, importJob, previewJob, tableJob } from './jobs/auctionJobs.ts';
import { copyJob } from './jobs/copyJob.ts';
import type { JobPlan } from './jobs/projectJobs.ts';
import { reportJob } from './jobs/reportJob.ts';
import { studyJob } from './jobs/studyJob.ts';
import { Transfers } from './jobs/transfers.ts';

type Planners = { [Kind in JobKind]: (input: JobInput<Kind>) => JobPlan<JobOutput<Kind>> };

/** A file as `auctions.export` and `reports.export` give it. */
type WrittenFile = Readonly<{
  fileName: string;
  text?: string;
  base64?: string;
  warnings?: readonly string[];
}>;

function thenOffer(transfers: Transfers, writing: JobPlan<WrittenFile>): JobPlan<ExportedFile> {
  return {
    ...writing,
    async work(control) {
      const { fileName, text = '', base64, warnings = [] } = await writing.work(control);
      const bytes = base64 === undefined ? Buffer.from(text) : Buffer.from(base64, 'base64');
      return { fileName, warnings, ...transfers.offer(bytes) };
    },
  };
}

export function jobHandlers(desk: Desk): Handlers<'jobs' | 'transfers'> {
  const transfers = new Transfers();
  const planners: Planners = {
    preview: ({ transferId, ...file }) => previewJob(desk, { ...file, bytes: transfers.take(transferId) }),
    import: ({ transferId, ...file }) => importJob(desk, { ...file, bytes: transfers.take(transferId) }),
    generate: (input) => generateJob(desk, input),
    duplicate: (input) => duplicateJob(desk, input),
    export: (input) => thenOffer(transfers, exportJob(desk, input)),
    report: (input) => thenOffer(transfers, reportJob(desk, input)),
    table: ({ transferId, fileName }) =>
      thenOffer(transfers, tableJob(desk, { fileName, bytes: transfers.take(transferId) })),
    copy: (input) => copyJob(desk, input),
    study: (input) => studyJob(desk.project, input),
  };
  return {
    'jobs.start'({ kind, input }) {
      const plan = planners[kind] as (input: unknown) => JobPlan<unknown>;
      return desk.jobs.start(plan(parseWith(JOBS[kind].input, input, 'the input')));
    },
    'jobs.watch': ({ jobId }) => desk.jobs.watch(jobId),
    'jobs.list': () => desk.jobs.list(),
    'jobs.cancel'({ jobId }) {
      desk.jobs.cancel(jobId);
      return null;
    },

    'transfers.send'({ transferId, piece, base64 }) {
      transfers.receive(transferId, piece, base64);
      return null;
    },
    'transfers.fetch': ({ transferId, piece }) => transfers.send(transferId, piece),
  };
}
