import { JOBS } from '../../../shared/api/jobs.ts';
import type { JobInput, JobKind, JobOutput } from '../../../shared/api/jobs.ts';
import { HISTORY } from '../../../shared/clock/history.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { ExportedFile } from '../../../shared/project/jobs.ts';
import {
  duplicateJob,
  exportJob,
  generateJob,
  importJob,
  oneStepJob,
  previewJob,
  tableJob,
} from '../jobs/auctionJobs.ts';
import { answerJob, certifyJob, outcomeTextJob } from '../jobs/checkJobs.ts';
import { clockJob, valuesJob } from '../jobs/clockJobs.ts';
import { copyJob } from '../jobs/copyJob.ts';
import type { JobPlan } from '../jobs/projectJobs.ts';
import { reportJob } from '../jobs/reportJob.ts';
import { studyJob } from '../jobs/studyJob.ts';
import { Transfers } from '../jobs/transfers.ts';
import type { Handlers, Workbench } from '../workbench.ts';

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

export function jobHandlers(workbench: Workbench): Handlers<'jobs' | 'transfers'> {
  const transfers = new Transfers();
  const planners: Planners = {
    preview: ({ transferId, ...file }) =>
      previewJob(workbench, { ...file, bytes: transfers.take(transferId) }),
    import: ({ transferId, ...file }) => importJob(workbench, { ...file, bytes: transfers.take(transferId) }),
    readBids: ({ transferId, ...file }) =>
      oneStepJob(
        workbench,
        'readBids',
        { ...file, bytes: transfers.take(transferId) },
        { title: `Add ${file.fileName}`, phase: 'Reading the file' },
      ),
    generate: (input) => generateJob(workbench, input),
    duplicate: (input) => duplicateJob(workbench, input),
    export: (input) => thenOffer(transfers, exportJob(workbench, input)),
    report: (input) => thenOffer(transfers, reportJob(workbench, input)),
    table: ({ transferId, fileName }) =>
      thenOffer(transfers, tableJob(workbench, { fileName, bytes: transfers.take(transferId) })),
    copy: (input) => copyJob(workbench, input),
    study: (input) => studyJob(workbench, input),
    answer: (input) => answerJob(workbench, input, transfers),
    outcomeText: ({ fileName, transferId }) => outcomeTextJob(fileName, transfers.take(transferId)),
    clock: (input) => clockJob(workbench, input),
    values: (input) => valuesJob(workbench, input),
    activity: ({ files, parameters }) =>
      oneStepJob(
        workbench,
        'activity',
        {
          files: files.map(({ fileName, transferId }) => ({ fileName, bytes: transfers.take(transferId) })),
          parameters,
        },
        { title: HISTORY.name, phase: 'Checking the rounds' },
      ),
    certify: (input) => certifyJob(workbench, input, transfers),
  };
  return {
    'jobs.start'({ kind, input }) {
      const plan = planners[kind] as (input: unknown) => JobPlan<unknown>;
      return workbench.jobs.start(plan(parseWith(JOBS[kind].input, input, 'the input')));
    },
    'jobs.watch': ({ jobId }) => workbench.jobs.watch(jobId),
    'jobs.list': () => workbench.jobs.list(),
    'jobs.cancel'({ jobId }) {
      workbench.jobs.cancel(jobId);
      return null;
    },

    'transfers.send'({ transferId, piece, base64 }) {
      transfers.receive(transferId, piece, base64);
      return null;
    },
    'transfers.fetch': ({ transferId, piece }) => transfers.send(transferId, piece),
  };
}
