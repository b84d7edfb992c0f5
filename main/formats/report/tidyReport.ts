// A whole report as data: the tables of a workbook, and the one table of a CSV file.
import { dataRows } from '../../../shared/document/dataRows.ts';
import { sentenceOf } from '../../../shared/document/document.ts';
import type { TableBlock } from '../../../shared/document/document.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import type { Contents, ReportedAnswer, ReportedRun } from './contents.ts';
import { dataTable } from './dataTable.ts';
import type { DataTable } from './dataTable.ts';
import {
  comparisonTables,
  detailTables,
  IN_WORDS,
  inputTables,
  summaryTable,
  winnersTable,
  yesOrNo,
} from './tidyRuns.ts';

/** A total is no observation, and a sum over its column would count everything twice. */
function answerTable(table: TableBlock, decimals: number): DataTable {
  const [head, ...rows] = dataRows(table.endsInTotal ? { ...table, rows: table.rows.slice(0, -1) } : table);
  const isMoney = (column: number): boolean => table.rows.some((row) => typeof row[column] === 'number');
  return {
    name: table.title,
    head: head.map(String),
    rows,
    decimals: head.map((_, column) => (isMoney(column) ? decimals : undefined)),
  };
}

function tablesOf({ document: { blocks, decimals } }: ReportedAnswer): DataTable[] {
  return blocks.flatMap((block) => (block.kind === 'table' ? answerTable(block, decimals) : []));
}

function wordsOf({ document: { preface = [], caveats = [], blocks, decimals } }: ReportedAnswer): string {
  const format = amountFormat(decimals);
  const sentences = blocks.flatMap((block) => (block.kind === 'text' ? sentenceOf(block, format) : []));
  return [...caveats, ...preface, ...sentences].join(' ');
}

/** A table that lists the answers and experiments by number, and then their own tables, named by that number. */
function analysisTables({ answers, experiments }: Contents): DataTable[] {
  const numbered = [
    ...answers.map((answer) => ({ answer, tables: tablesOf(answer) })),
    ...experiments.map((answer) => ({ answer, tables: answer.tables() })),
  ].map((each, index) => ({ ...each, number: index + 1 }));
  return [
    dataTable('Analyses', numbered, [
      ['Analysis', ({ number }) => number],
      ['Title', ({ answer }) => answer.document.title],
      ['Run', ({ answer }) => answer.runId],
      ['Stale', ({ answer }) => yesOrNo(answer.stale)],
      ['In words', ({ answer }) => wordsOf(answer)],
    ]),
    ...numbered.flatMap(({ number, tables }) =>
      tables.map((table) => ({ ...table, name: `${number}. ${table.name}` })),
    ),
  ];
}

function notesTable({ notes, missing, currency }: Contents): DataTable {
  const rows: Cell[][] = [
    ...(currency ? [['the currency', `Amounts are in ${currency}.`]] : []),
    ...missing.map((reason) => ['a run that is left out', reason]),
    ...notes.map(({ on, text }) => [on, text]),
  ];
  return { name: 'Notes', head: ['Note on', 'Text'], rows };
}

/** A table that would have no row is left out. */
export function tidyTables(contents: Contents): DataTable[] {
  const { runs, currency, comparison } = contents;
  const results =
    runs.length === 0
      ? []
      : [
          summaryTable(runs, currency),
          winnersTable(runs, currency),
          ...(comparison ? comparisonTables(comparison, runs) : []),
          ...detailTables(runs),
        ];
  return [...results, notesTable(contents), ...analysisTables(contents), ...inputTables(runs)].filter(
    ({ rows }) => rows.length > 0,
  );
}

/**
 * A row for each run and winner. The file has no other place for the notes, so each row carries them, and a run
 * without a result has a row that says why.
 */
export function tidyTable(
  runs: readonly ReportedRun[],
  withoutResult: readonly (readonly [runId: number, reason: string])[],
  { currency, notes }: { currency: string; notes: string },
): DataTable {
  const table = winnersTable(runs, currency, [
    ...IN_WORDS,
    ['Auction notes', ({ auctionNotes }) => auctionNotes],
    ['Project notes', () => notes],
  ]);
  const empty = withoutResult.map(([runId, reason]) =>
    table.head.map((title) => (title === 'Run' ? runId : title === 'Caveats' ? reason : null)),
  );
  return { ...table, rows: [...table.rows, ...empty] };
}
