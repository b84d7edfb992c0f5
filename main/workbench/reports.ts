import { randomUUID } from 'node:crypto';
import type { InputOf, OutputOf } from '../../shared/api.ts';
import { decimalsFor } from '../../shared/auction.ts';
import { heading, say } from '../../shared/document.ts';
import type { Block } from '../../shared/document.ts';
import { InputError } from '../../shared/errors.ts';
import { safeFileName } from '../../shared/project.ts';
import { counted } from '../../shared/wording.ts';
import type { Report, Section } from '../formats/report/report.ts';
import { inputsSection, outcomeBlocks, settingsBlocks } from '../formats/report/sections.ts';
import { writeReport } from '../formats/report/writeReport.ts';
import type { Project } from './project.ts';
import type { LoadedRun } from './projectStudies.ts';
import { ownerOf } from './subjects.ts';

/** What has been asked about the run, such as why a winner pays its price. */
function answersAbout({ store }: Project, { record }: LoadedRun): Block[] {
  return store.studies
    .list(ownerOf(store, record.auctionId))
    .filter(({ kind, runIds }) => kind !== 'compare' && runIds.includes(record.id))
    .reverse()
    .flatMap(({ id, title }) => [heading(title), ...store.studies.documentOf(id).blocks]);
}

/** Several runs start with their comparison. Each version of the bids is given once. */
export async function reportOn(project: Project, runIds: readonly number[]): Promise<Report> {
  project.ensureFinished(runIds);
  const { runs, missing } = project.studies.load(runIds);
  if (runs.length === 0) throw new InputError(missing.at(0) ?? 'The project has no finished run to report.');
  const { currency, decimals } = project.store.settings();
  const names = new Map(project.store.auctions.list().map(({ id, name }) => [id, name]));
  const nameOf = ({ record }: LoadedRun): string =>
    names.get(ownerOf(project.store, record.auctionId).auctionId) ?? '';
  const auctions = [...new Set(runs.map(({ auction }) => auction))];
  const inputs = auctions.map((auction, index) =>
    inputsSection(auctions.length > 1 ? `Inputs ${index + 1}` : 'Inputs', auction),
  );
  const comparison =
    runIds.length > 1
      ? [
          (await project.studies.ask(randomUUID(), { auctionId: '', runIds, question: { kind: 'compare' } }))
            .document,
        ]
      : [];
  const ofRuns = runs.map((run): Section => ({
    title: run.title,
    decimals: decimalsFor(run.auction),
    blocks: [
      say`Of the auction "${nameOf(run)}". ${run.record.note}`,
      ...outcomeBlocks(run.auction, run.outcome),
      ...settingsBlocks(run.outcome, run.record, inputs[auctions.indexOf(run.auction)].title),
      ...answersAbout(project, run),
    ],
  }));
  const results = [...comparison, ...ofRuns].map((section) => ({
    ...section,
    decimals: decimals ?? section.decimals,
  }));
  const subject = new Set(runs.map(nameOf)).size === 1 ? nameOf(runs[0]) : project.view().name;
  return {
    title: `${subject}, ${runs.length === 1 ? `run ${runs[0].record.id}` : counted(runs.length, 'run')}`,
    currency,
    sections: [...results, ...inputs],
  };
}

export async function exportReport(
  project: Project,
  { runIds, format }: InputOf<'reports.export'>,
): Promise<OutputOf<'reports.export'>> {
  const report = await reportOn(project, runIds);
  return {
    fileName: `${safeFileName(report.title)}.${format}`,
    base64: (await writeReport(report, format)).toString('base64'),
  };
}
