import * as z from 'zod';
import { packedAuctionSchema } from '../auction/auctionSchema.ts';
import type { PackedAuction } from '../auction/packedAuction.ts';
import type { ClockResult } from '../clock/clock.ts';
import type { Document } from '../document/document.ts';
import type { ImportPreview } from '../input/importing.ts';
import { FILE_TO_READ } from '../input/importingSchema.ts';
import { parameterValuesSchema } from '../parameters/parameterSchemas.ts';
import type { ExportedFile, JobState, JobSummary } from '../project/jobs.ts';
import { REPORT_FORMATS } from '../project/project.ts';
import type { SavedStudy } from '../studies/studies.ts';
import { AUCTIONS_API } from './auctions.ts';
import type { Added } from './auctions.ts';
import { REPORTS_API } from './reports.ts';
import { SHARING_API } from './sharing.ts';
import { STUDY_REQUEST } from './studies.ts';
import { experimentId, index, runId, takes } from './takes.ts';

const jobId = z.string();
const transferId = z.string();
const sentFile = takes({
  fileName: FILE_TO_READ.fileName,
  options: FILE_TO_READ.options,
  transferId,
  /** The auction that the file has further bids for, without its own. */
  into: packedAuctionSchema.optional(),
});

/** Each kind of job, with what it takes and what it gives once it is done. */
export const JOBS = {
  preview: sentFile.gives<ImportPreview>(),
  import: sentFile.gives<Added>(),
  /** Reads a file of further bids, which the page then adds as an edit that can be undone. */
  readBids: sentFile.gives<{ auction: PackedAuction; warnings: readonly string[] }>(),
  generate: AUCTIONS_API['auctions.generate'],
  duplicate: AUCTIONS_API['auctions.duplicate'],
  export: takes(AUCTIONS_API['auctions.export'].input.shape).gives<ExportedFile>(),
  report: takes(REPORTS_API['reports.export'].input.shape).gives<ExportedFile>(),
  /** Each line of the transfer is a JSON list of some of the table's rows. It gives a workbook. */
  table: takes({ fileName: z.string(), transferId }).gives<ExportedFile>(),
  copy: SHARING_API['project.saveCopy'],
  study: takes(STUDY_REQUEST).gives<SavedStudy>(),
  /** An answer that the page shows, as a report. */
  answer: takes({ document: z.unknown(), format: z.enum(REPORT_FORMATS) }).gives<ExportedFile>(),
  /** A published outcome's file as text, for the form that checks it. */
  outcomeText: takes({ fileName: z.string(), transferId }).gives<string>(),
  /** The rounds of an experiment's cell, which are worked out again. */
  clock: takes({ id: experimentId, cell: z.int() }).gives<ClockResult>(),
  /** The true values in the world of an experiment's cell. */
  values: takes({ id: experimentId, cell: z.int(), parameters: parameterValuesSchema }).gives<Document>(),
  /** The check of a real history: a file of bids by round, and perhaps one of prices. */
  activity: takes({
    files: z
      .array(z.object({ fileName: z.string(), transferId }))
      .min(1)
      .max(2),
    parameters: parameterValuesSchema,
  }).gives<Document>(),
  /** What the run's certificate proves, and an archive of it. */
  certify: takes({ runId }).gives<{ document: Document; file: ExportedFile }>(),
};

export type JobKind = keyof typeof JOBS;
export type JobInput<Kind extends JobKind> = z.output<(typeof JOBS)[Kind]['input']>;
export type JobOutput<Kind extends JobKind> = (typeof JOBS)[Kind]['output'];

export const JOBS_API = {
  /** The handler checks the input against the job's entry in `JOBS`. */
  'jobs.start': takes({
    kind: z.enum(Object.keys(JOBS) as JobKind[]),
    input: z.unknown(),
  }).gives<JobSummary>(),
  /** Answers as soon as the job ends, or else after a moment with its progress. */
  'jobs.watch': takes({ jobId }).gives<JobState>(),
  'jobs.list': takes({}).gives<readonly JobSummary[]>(),
  'jobs.cancel': takes({ jobId }).gives<null>(),

  /** The sender names its transfer, and numbers the pieces from 0. */
  'transfers.send': takes({ transferId, piece: index, base64: z.string() }).gives<null>(),
  /** Gives base64. The workbench forgets the file with its last piece. */
  'transfers.fetch': takes({ transferId, piece: index }).gives<string>(),
};
