// The jobs that check a published outcome or certify a run, and write their reports.
import * as z from 'zod';
import type { JobInput, JobOutput } from '../../../shared/api/jobs.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { parseWith } from '../../../shared/input/parseWith.ts';
import type { ExportedFile } from '../../../shared/project/jobs.ts';
import { safeFileName } from '../../../shared/project/project.ts';
import { certifyRun } from '../../engine/certifyRun.ts';
import { publishedTextOf } from '../../formats/tableText.ts';
import { documentReport, writeReport } from '../../formats/report/writeReport.ts';
import { documentSchema } from '../../store/documentSchema.ts';
import { certificateArchive } from '../files/certificateFiles.ts';
import { subjectToday } from '../project/runStandings.ts';
import { Workbench } from '../workbench.ts';
import type { JobPlan } from './projectJobs.ts';
import { Transfers } from './transfers.ts';

export function outcomeTextJob(fileName: string, bytes: Buffer): JobPlan<string> {
  return { title: `Read ${fileName}`, fleeting: true, work: () => publishedTextOf(bytes, fileName) };
}

export function answerJob(
  { project }: Workbench,
  { document, format }: JobInput<'answer'>,
  transfers: Transfers,
): JobPlan<ExportedFile> {
  const { caveats } = parseWith(
    z.object({ caveats: z.array(z.string()).optional() }),
    document,
    'the answer',
  );
  const answer = { ...parseWith(documentSchema, document, 'the answer'), caveats };
  return {
    title: 'Export the report',
    async work() {
      const bytes = await writeReport(documentReport(answer, project.store.settings().currency), format);
      return { fileName: `${safeFileName(answer.title)}.${format}`, warnings: [], ...transfers.offer(bytes) };
    },
  };
}

export function certifyJob(
  { project, host }: Workbench,
  { runId }: JobInput<'certify'>,
  transfers: Transfers,
): JobPlan<JobOutput<'certify'>> {
  project.ensureFinished([runId]);
  const { runs, missing } = project.studies.load([runId]);
  if (runs.length === 0) throw new InputError(missing[0]);
  const [{ auction, outcome, record }, { currency }] = [runs[0], project.store.settings()];
  const { auctionName } = subjectToday(project.store, record.auctionId);
  return {
    title: 'Certify the run',
    fleeting: true,
    async work({ signal, report }) {
      const certified = await certifyRun(
        project.engine,
        { outcome, auction: { ...auction, name: auctionName } },
        { signal, onProgress: report },
      );
      const bytes = Buffer.from(await certificateArchive(certified, host.installation, currency));
      const { document } = certified;
      return {
        document,
        file: { fileName: `${safeFileName(document.title)}.zip`, warnings: [], ...transfers.offer(bytes) },
      };
    },
  };
}
