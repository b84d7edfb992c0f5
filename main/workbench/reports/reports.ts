import { zipSync } from 'fflate';
import type { InputOf, OutputOf } from '../../../shared/api/api.ts';
import { InputError } from '../../../shared/input/errors.ts';
import type { Winner } from '../../../shared/outcome/outcome.ts';
import { safeFileName } from '../../../shared/project/project.ts';
import type { ReportFormat } from '../../../shared/project/project.ts';
import { counted, freeName, listed, quote } from '../../../shared/text/wording.ts';
import type { ReportedRun } from '../../formats/report/contents.ts';
import { recordsTable, tableCsv, tablesWorkbook } from '../../formats/report/dataTable.ts';
import { pageReport } from '../../formats/report/pageReport.ts';
import { noticeTo, publicVersion } from '../../formats/report/published.ts';
import type { Publication } from '../../formats/report/published.ts';
import { sectionedReport } from '../../formats/report/sectionedReport.ts';
import { tidyTable, tidyTables } from '../../formats/report/tidyReport.ts';
import { writeReport } from '../../formats/report/writeReport.ts';
import { experimentMarks } from '../experiments/experimentMarks.ts';
import type { Project } from '../project/project.ts';
import { contentsOf, reportedRuns, titleOf } from './reportContents.ts';
import type { Scope } from './reportContents.ts';

export type ReportRequest = InputOf<'reports.export'> & Scope;

interface Written {
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

const named = (title: string, extension: string, bytes: Uint8Array): Written => ({
  fileName: `${safeFileName(title)}.${extension}`,
  bytes,
});

/** Its one table is of the winners or, without a run, of an experiment's cells. */
function tidyCsv(project: Project, { runIds, experimentIds }: Scope): Written {
  const { store, experiments } = project;
  const { runs, missing } = reportedRuns(project, runIds, 'internal');
  const withoutResult = runIds
    .filter((id) => !runs.some((run) => run.id === id))
    .map((id, index) => [id, missing[index]] as const);
  if (runs.length > 0)
    return named(titleOf(project, runs), 'csv', tableCsv(tidyTable(runs, withoutResult, store.settings())));
  const chosen = store.experiments.list().filter(({ id }) => experimentIds?.includes(id) ?? true);
  if (chosen.length !== 1)
    throw new InputError(
      'A tidy CSV file holds one table, and there is no run or single experiment to fill it. Write a workbook instead.',
    );
  const [{ id, name }] = chosen;
  const { stale, caveats } = experimentMarks(store, id);
  const cells = experiments
    .resultsOf(id)
    .records()
    .map((cell) => (stale ? { ...cell, caveats: caveats.join(' ') } : cell));
  return named(name, 'csv', tableCsv(recordsTable('Cells', cells)));
}

async function wholeReport(project: Project, request: ReportRequest): Promise<Written> {
  const { format, layout } = request;
  if (format === 'csv' && layout === 'tidy') return tidyCsv(project, request);
  const contents = await contentsOf(project, request);
  if (format === 'xlsx' && layout === 'tidy')
    return named(contents.title, format, await tablesWorkbook(tidyTables(contents)));
  const report = format === 'html' ? pageReport(contents) : sectionedReport(contents, format);
  return named(contents.title, format, await writeReport(report, format));
}

/** Another run could show a loser winning, and so give its bid away. */
function runToPublish(project: Project, runIds: readonly number[]): ReportedRun {
  if (runIds.length === 0) throw new InputError('There is no finished run to publish.');
  if (runIds.length > 1)
    throw new InputError(
      `A public version or a notice is of one run, and not of ${counted(runIds.length, 'run')}.`,
    );
  const [run] = reportedRuns(project, runIds, 'published').runs;
  if (run.outcome.status === 'infeasible')
    throw new InputError(`No allocation obeys the rules of run ${run.id}, so it has no result to publish.`);
  if (run.outcome.revenue === null)
    throw new InputError(
      `Run ${run.id} was stopped before it had its prices, so it cannot be published. Run it again to the end.`,
    );
  return run;
}

async function published({ page, table }: Publication, format: ReportFormat): Promise<Written> {
  if (format === 'csv') return named(page.title, format, tableCsv(table));
  return named(
    page.title,
    format,
    await (format === 'html' ? writeReport(page, format) : tablesWorkbook([table])),
  );
}

function winnerNamed({ id, outcome: { winners } }: ReportedRun, name: string): Winner {
  const winner = winners.find(({ bidder }) => bidder === name);
  if (winner) return winner;
  const names = listed(winners.map(({ bidder }) => quote(bidder))) || 'none';
  throw new InputError(`Run ${id} has no winner ${quote(name)}; it has ${names}.`);
}

/** A file for each winner, so that none can be sent another's page by mistake. */
async function allNotices(run: ReportedRun, currency: string, format: ReportFormat): Promise<Written> {
  if (run.outcome.winners.length === 0)
    throw new InputError(`Run ${run.id} has no winner to write a notice to.`);
  const files: Record<string, Uint8Array> = {};
  const taken = new Set<string>();
  for (const winner of run.outcome.winners) {
    const notice = noticeTo(winner, run, currency);
    // Some systems take names that differ only in case for one file.
    const name = freeName(safeFileName(notice.page.title), (each) => taken.has(each.toLowerCase()));
    taken.add(name.toLowerCase());
    files[`${name}.${format}`] = (await published(notice, format)).bytes;
  }
  return named(`Notices for ${run.auctionName}`, 'zip', zipSync(files));
}

export async function writtenReport(project: Project, request: ReportRequest): Promise<Written> {
  const { runIds, format, version = 'whole', winner } = request;
  // A mistake here must not hand a winner the whole report.
  if (winner !== undefined && version !== 'notice') throw new InputError('Only a notice is for one winner.');
  if (version === 'whole') return wholeReport(project, request);
  const [run, { currency }] = [runToPublish(project, runIds), project.store.settings()];
  if (version === 'public') return published(publicVersion(run, currency), format);
  if (winner === undefined) return allNotices(run, currency, format);
  return published(noticeTo(winnerNamed(run, winner), run, currency), format);
}

export async function exportReport(
  project: Project,
  input: InputOf<'reports.export'>,
): Promise<OutputOf<'reports.export'>> {
  const { fileName, bytes } = await writtenReport(project, input);
  return { fileName, base64: Buffer.from(bytes).toString('base64') };
}
