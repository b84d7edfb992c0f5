// Gathers what a report says from a project.
import { randomUUID } from 'node:crypto';
import { decimalsFor } from '../../../shared/auction/auction.ts';
import type { Document } from '../../../shared/document/document.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { STALE_ANSWER } from '../../../shared/outcome/caveats.ts';
import { counted } from '../../../shared/text/wording.ts';
import { dateText } from '../../formats/report/contents.ts';
import type { Contents, Note, ReportedAnswer, ReportedRun } from '../../formats/report/contents.ts';
import { findMechanism, partOf } from '../../mechanisms/mechanisms.ts';
import type { Readership } from '../../mechanisms/particulars.ts';
import { compareStudy } from '../../studies/compare/compare.ts';
import { ruleText } from '../../studies/ruleText.ts';
import type { Project } from '../project/project.ts';
import { standingsOf, subjectToday } from '../project/runStandings.ts';
import { ownerOf } from '../project/subjects.ts';
import { experimentsBeside, reportedExperiment } from './reportedExperiments.ts';

export interface Scope {
  readonly runIds: readonly number[];
  /** If left out, all but those that are only about other auctions than the runs'. */
  readonly experimentIds?: readonly string[];
  /** Takes the saved answers and experiments of every auction, and not only of those that were run. */
  readonly wholeProject?: boolean;
}

export function reportedRuns(
  project: Project,
  runIds: readonly number[],
  readership: Readership,
): Pick<Contents, 'runs' | 'missing'> {
  project.ensureFinished(runIds);
  const { store } = project;
  const { runs, missing } = project.studies.load(runIds);
  if (runs.length === 0 && missing.length > 0) throw new InputError(missing[0]);
  const standings = standingsOf(
    store,
    runs.map(({ record }) => record.id),
  );
  return {
    missing,
    runs: runs.map(({ auction, outcome, record }, index) => ({
      ...standings[index],
      id: record.id,
      auction,
      record,
      auctionNotes: store.auctions.get(ownerOf(store, record.auctionId).auctionId).auction.notes,
      mechanismName: findMechanism(outcome)?.name ?? outcome.mechanism,
      part: partOf(outcome),
      rule: ruleText(auction, outcome, readership),
      decimals: store.settings().decimals ?? decimalsFor(auction),
    })),
  };
}

async function comparisonOf(project: Project, runIds: readonly number[]): Promise<Document> {
  const question = { kind: compareStudy.kind };
  return (await project.studies.ask(randomUUID(), { auctionId: '', runIds, question })).document;
}

/** The saved answers whose first run is this one and whose other runs are in the report too, oldest first. */
async function answersAboutRun(
  project: Project,
  runId: number,
  reported: readonly ReportedRun[],
): Promise<ReportedAnswer[]> {
  const { store } = project;
  const owner = ownerOf(store, store.runs.get(runId).auctionId);
  const owners = owner.scenarioId === null ? [owner] : [owner, { ...owner, scenarioId: null }];
  // The report makes its own comparison of all its runs.
  const saved = owners
    .flatMap((each) => store.studies.list(each).reverse())
    .filter(({ kind, runIds }) => kind !== compareStudy.kind && runIds[0] === runId);
  const answers: ReportedAnswer[] = [];
  for (const { id, runIds } of saved) {
    const runs = runIds.map((each) => reported.find((run) => run.id === each));
    if (!runs.every((run) => run !== undefined)) continue;
    const document = await project.studies.confirmedDocumentOf(id, runIds);
    answers.push({ document, runId, stale: runs.some(({ stale }) => stale) });
  }
  return answers;
}

/** The saved answers about an auction or a scenario as a whole, oldest first. */
function answersAboutAuction(project: Project, subjectId: string): ReportedAnswer[] {
  const saved = project.studies.list(subjectId).filter(({ runIds }) => runIds.length === 0);
  return saved.reverse().map(({ id, madeAt, stale }) => {
    const { auctionName, scenario } = subjectToday(project.store, subjectId);
    const changes = scenario
      ? `, in the scenario “${scenario.name}” (${stale ? 'today, ' : ''}${scenario.changes.join('; ') || 'no change'})`
      : '';
    const document = project.studies.documentOf(id);
    const preface = [`Worked out on ${dateText(madeAt)} for the auction “${auctionName}”${changes}.`];
    const caveats = [
      ...(document.caveats ?? []),
      ...(stale ? [STALE_ANSWER] : []),
      ...(scenario?.broken ? ["Some of the scenario's changes cannot be made."] : []),
    ];
    return { document: { ...document, preface, caveats }, stale };
  });
}

/** The auctions and scenarios whose notes and saved answers belong in the report. */
function subjectsIn(project: Project, { runIds, experimentIds, wholeProject }: Scope): string[] {
  const { store } = project;
  if (wholeProject ?? (runIds.length === 0 && !experimentIds)) {
    const { auctions, scenarios } = project.view();
    return [...auctions, ...scenarios].map(({ id }) => id);
  }
  const run = runIds.map((id) => store.runs.get(id).auctionId);
  return [...new Set([...run.map((id) => ownerOf(store, id).auctionId), ...run])];
}

function notesOn({ store }: Project, subjects: readonly string[], runs: readonly ReportedRun[]): Note[] {
  const auctions = subjects
    .filter((id) => !store.scenarios.find(id))
    .map((id) => store.auctions.get(id).auction);
  return [
    { on: 'the project', text: store.settings().notes },
    ...auctions.map(({ name, notes }) => ({ on: `the auction “${name}”`, text: notes })),
    ...runs.map(({ id, record }) => ({ on: `run ${id}`, text: record.note })),
  ].filter(({ text }) => text.trim() !== '');
}

export function titleOf(project: Project, runs: readonly ReportedRun[]): string {
  const subject =
    new Set(runs.map(({ auctionName }) => auctionName)).size === 1
      ? runs[0].auctionName
      : project.view().name;
  if (runs.length === 0) return subject;
  return `${subject}, ${runs.length === 1 ? `run ${runs[0].id}` : counted(runs.length, 'run')}`;
}

export async function contentsOf(project: Project, scope: Scope): Promise<Contents> {
  const { runs, missing } = reportedRuns(project, scope.runIds, 'internal');
  const { currency, decimals, notes } = project.store.settings();
  const subjects = subjectsIn(project, scope);
  const answers: ReportedAnswer[] = [];
  for (const run of runs) answers.push(...(await answersAboutRun(project, run.id, runs)));
  answers.push(...subjects.flatMap((id) => answersAboutAuction(project, id)));
  const experiments = (scope.experimentIds ?? experimentsBeside(project, subjects)).map((id) =>
    reportedExperiment(project, id),
  );
  if (runs.length + answers.length + experiments.length === 0)
    throw new InputError('The project has no finished run, saved answer or experiment to report.');
  const toPrecision = (document: Document): Document => ({
    ...document,
    decimals: decimals ?? document.decimals,
  });
  return {
    title:
      scope.experimentIds?.length === 1 && runs.length === 0
        ? experiments[0].document.title
        : titleOf(project, runs),
    currency,
    projectNotes: notes,
    notes: notesOn(project, subjects, runs),
    runs,
    missing,
    comparison: scope.runIds.length > 1 ? toPrecision(await comparisonOf(project, scope.runIds)) : undefined,
    answers: answers.map((answer) => ({ ...answer, document: toPrecision(answer.document) })),
    experiments,
  };
}
