// The whole report as a spreadsheet in sections. Programs find its cells by their places, so the comparison, the
// runs and the inputs never change: a mark goes into the empty cell beside a title, and all else follows them.
import { retitled, say } from '../../../shared/document/document.ts';
import type { Document } from '../../../shared/document/document.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { byRuns, scenarioSentences, STALE_RUN, statusCaveats } from '../../../shared/outcome/caveats.ts';
import { roundingNote } from '../../../shared/outcome/rounding.ts';
import type { Contents, ReportedRun } from './contents.ts';
import { analysisSections, closingBlocks, inputsSections } from './pageReport.ts';
import type { Report, Section } from './report.ts';
import { outcomeBlocks } from './sections.ts';
import { summarySection } from './summary.ts';

/** Why a run's figures are not simply the auction's result. Its warnings have rows of their own. */
function marksOf(run: ReportedRun): string[] {
  return [...(run.stale ? [STALE_RUN] : []), ...statusCaveats(run.outcome), ...scenarioSentences(run)];
}

function comparisonSection({ title, decimals, blocks }: Document, runs: readonly ReportedRun[]): Section {
  return {
    title,
    decimals,
    remark: byRuns(runs, marksOf).join(' '),
    blocks: retitled(
      blocks.filter((block) => !(block.kind === 'table' && block.signed)),
      runs.map((run) => run.title),
    ),
  };
}

function runSection(contents: Contents, run: ReportedRun): Section {
  return {
    title: run.title,
    decimals: run.decimals,
    remark: marksOf(run).join(' '),
    blocks: [
      say`Of the auction "${run.auctionName}". ${run.record.note}`,
      ...outcomeBlocks(run, 'sheet'),
      ...closingBlocks(contents, run),
    ],
  };
}

/** Whether a summary would tell what the runs' own sections do not. Only a workbook shows its amounts rounded. */
function hasMoreToSay({ runs, notes }: Contents, format: 'xlsx' | 'csv'): boolean {
  const runNotes = runs.map(({ record }) => record.note);
  return (
    notes.some(({ text }) => !runNotes.includes(text)) ||
    (format === 'xlsx' && runs.some(({ outcome, decimals }) => roundingNote(outcome, amountFormat(decimals))))
  );
}

export function sectionedReport(contents: Contents, format: 'xlsx' | 'csv'): Report {
  const { title, currency, runs, comparison } = contents;
  const analyses = analysisSections(contents);
  return {
    title,
    currency,
    sections: [
      ...(comparison ? [comparisonSection(comparison, runs)] : []),
      ...runs.map((run) => runSection(contents, run)),
      ...inputsSections(contents, 'sheet'),
      ...(analyses.length > 0 || hasMoreToSay(contents, format) ? [summarySection(contents)] : []),
      ...analyses,
    ],
  };
}
