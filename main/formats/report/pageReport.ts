// The whole report as a page for people to read.
import { heading, say } from '../../../shared/document/document.ts';
import type { Block, Document } from '../../../shared/document/document.ts';
import { caveatsOf, markedTitle, scenarioSentences } from '../../../shared/outcome/caveats.ts';
import type { Medium } from '../../../shared/outcome/layout/blocks.ts';
import { conjoined } from '../../../shared/text/wording.ts';
import { inputsOf, losersOf } from './contents.ts';
import type { Contents, ReportedRun } from './contents.ts';
import type { Report, ReportBlock, Section } from './report.ts';
import { inputsSection, outcomeBlocks, settingsBlocks } from './sections.ts';
import { summarySection } from './summary.ts';

const said = (sentences: readonly string[]): Block[] => sentences.map((sentence) => say`${sentence}`);
const warned = (caveats: readonly string[]): ReportBlock[] =>
  caveats.length > 0 ? [{ kind: 'caveats', caveats }] : [];

function sectionOf({ title, decimals, preface = [], caveats = [], blocks }: Document): Section {
  return { title, decimals, blocks: [...said(preface), ...warned(caveats), ...blocks] };
}

/** How to reproduce a run, and then what has been asked about it, such as why a winner pays its price. */
export function closingBlocks({ runs, answers }: Contents, run: ReportedRun): Block[] {
  return [
    ...settingsBlocks(run.outcome, run.record, inputsOf(runs).get(run.auction) ?? ''),
    ...answers
      .filter(({ runId }) => runId === run.id)
      .flatMap(({ document }) => [heading(document.title), ...document.blocks]),
  ];
}

export function analysisSections({ answers, experiments }: Contents): Section[] {
  return [...answers.filter(({ runId }) => runId === undefined), ...experiments].map(({ document }) =>
    sectionOf(document),
  );
}

export function inputsSections({ runs }: Contents, medium: Medium): Section[] {
  return Array.from(inputsOf(runs), ([auction, title]) => inputsSection(title, auction, medium));
}

function runOnPage(contents: Contents, run: ReportedRun): Section {
  const losers = losersOf(run);
  return {
    title: markedTitle(run),
    decimals: run.decimals,
    blocks: [
      ...said([`Of the auction “${run.auctionName}”.`, ...scenarioSentences(run)]),
      ...warned(caveatsOf(run)),
      ...outcomeBlocks(run, 'print'),
      ...(losers.length > 0 ? [say`Losers: ${conjoined(losers, Infinity)}.`] : []),
      ...closingBlocks(contents, run),
    ],
  };
}

export function pageReport(contents: Contents): Report {
  const { title, currency, runs, comparison } = contents;
  return {
    title,
    currency,
    sections: [
      summarySection(contents),
      // The summary above it has its preface and its caveats.
      ...(comparison ? [sectionOf({ ...comparison, preface: [], caveats: [] })] : []),
      ...runs.map((run) => runOnPage(contents, run)),
      ...analysisSections(contents),
      ...inputsSections(contents, 'print'),
    ],
  };
}
