// The whole report as a spreadsheet in sections. Programs find its tables by their places, titles and headings,
// so those never change: marks and notes go into rows that are there already.
import { byRuns, caveatsOf, scenarioSentences, subjectsOf } from '../../../shared/caveats.ts';
import { retitled, say } from '../../../shared/document.ts';
import type { Document } from '../../../shared/document.ts';
import { summaryCaveats } from './contents.ts';
import type { Contents, ReportedRun } from './contents.ts';
import { analysisSections, closingBlocks, inputsSections } from './pageReport.ts';
import type { Report, Section } from './report.ts';
import { outcomeBlocks } from './sections.ts';
import { summarySection } from './summary.ts';

function comparisonSection({ title, decimals, blocks }: Document, runs: readonly ReportedRun[]): Section {
  return {
    title,
    decimals,
    remark: [...byRuns(runs, caveatsOf), ...subjectsOf(runs)].join(' '),
    blocks: retitled(
      blocks.filter((block) => !(block.kind === 'table' && block.signed)),
      runs.map((run) => run.title),
    ),
  };
}

function runSection(contents: Contents, run: ReportedRun): Section {
  // The warnings have rows of their own.
  const caveats = summaryCaveats({ ...run, outcome: { ...run.outcome, warnings: [] } });
  // A program may read the file line by line.
  const notes = [run.auctionNotes, contents.projectNotes].map((text) => text.replace(/\s+/g, ' '));
  const remarks = [run.record.note, ...caveats, ...scenarioSentences(run), ...notes];
  return {
    title: run.title,
    decimals: run.decimals,
    blocks: [
      say`Of the auction "${run.auctionName}". ${remarks.filter(Boolean).join(' ')}`,
      ...outcomeBlocks(run.auction, run.outcome),
      ...closingBlocks(contents, run),
    ],
  };
}

export function sectionedReport(contents: Contents, format: 'xlsx' | 'csv'): Report {
  const { title, currency, runs, comparison } = contents;
  const results = [
    ...(comparison ? [comparisonSection(comparison, runs)] : []),
    ...runs.map((run) => runSection(contents, run)),
  ];
  const [inputs, analyses] = [inputsSections(contents), analysisSections(contents)];
  // A workbook's sheets keep their numbers, and a CSV file still ends with its bids.
  const rest =
    format === 'xlsx' || runs.length === 0
      ? [...inputs, summarySection(contents), ...analyses]
      : [...analyses, ...inputs];
  return { title, currency, sections: [...results, ...rest] };
}
