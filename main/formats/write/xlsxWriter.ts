import { isAssignment, isTender } from '../../../shared/auction/auction.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { decimalsOf } from '../../../shared/numbers/amounts.ts';
import { unguarded } from '../../../shared/text/csvText.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { LONGEST_CELL, sheetText } from '../../../shared/text/sheetText.ts';
import { bidTable, hasOverlongCell, IN_A_TABLE, lossWarnings, refuseLosses } from './bidTable.ts';
import { furtherFieldsIn } from './furtherFields.ts';
import { IN_RULE_SHEETS, ruleSheets, stageSheets } from './furtherSheets.ts';
import type { NamedSheet } from './furtherSheets.ts';
import type { Writer } from './writer.ts';

/** Excel's limits, but for the cells: the whole sheet is built in memory, at about a kilobyte each. */
const MOST = { rows: 1_048_576, columns: 16_384, decimals: 30, cells: 1e6 };
/** From here on, Excel shows a number without a format as 1.23457E+11. */
const SCIENTIFIC = 1e11;
const WIDTH = { least: 9, most: 50, sampledRows: 200 };

/**
 * The format `@` keeps a name as text when someone edits its cell. Import takes off the apostrophe that a CSV
 * keeps when it is saved as a workbook, so a name that begins like that needs a second one.
 */
function cellOf(
  cell: Cell,
  bold: boolean,
): { value: string | number; format?: string; fontWeight?: 'bold' } | null {
  if (cell === null || cell === '') return null;
  if (typeof cell === 'string')
    return {
      value: sheetText(unguarded(cell) === cell ? cell : `'${cell}`),
      format: '@',
      ...(bold && { fontWeight: 'bold' }),
    };
  if (cell < SCIENTIFIC) return { value: cell };
  return { value: cell, format: (0).toFixed(decimalsOf([cell], MOST.decimals)) };
}

function sheetOf([sheet, rows]: NamedSheet): {
  sheet: string;
  data: ReturnType<typeof cellOf>[][];
  columns: { width: number }[];
  stickyRowsCount: number;
} {
  const sample = rows.slice(0, WIDTH.sampledRows);
  const columns = rows[0].map((_, column) => ({
    width: Math.min(
      Math.max(WIDTH.least, ...sample.map((row) => String(row[column]).length + 2)),
      WIDTH.most,
    ),
  }));
  const data = rows.map((row, index) => row.map((cell) => cellOf(cell, index === 0)));
  return { sheet, data, columns, stickyRowsCount: 1 };
}

async function workbookOf(sheets: readonly NamedSheet[]): Promise<Buffer> {
  const { default: writeXlsx } = await import('write-excel-file/universal');
  const blob = await writeXlsx(sheets.map(sheetOf)).toBlob();
  return Buffer.from(await blob.arrayBuffer());
}

export const xlsxWriter: Writer = {
  id: 'xlsx',
  name: 'Excel workbook',
  extensions: ['xlsx'],
  write(auction) {
    if (isAssignment(auction)) return { bytes: () => workbookOf(stageSheets(auction)), warnings: [] };
    refuseLosses(auction, 'xlsx', IN_RULE_SHEETS);
    const all = bidTable(auction, 'xlsx', MOST.cells);
    // Some thousands of goods overfill the one cell that lists them. A sale's single units need no stating.
    const withoutSupply =
      !isTender(auction) &&
      all[0][1] === 'Package' &&
      hasOverlongCell(all[1]) &&
      auction.goods.every(({ supply }) => supply === 1) &&
      auction.bids.every(({ items }) => items.every(([, units]) => units === 1));
    const rows = withoutSupply ? all.toSpliced(1, 1) : all;
    const refuseIf = (isOver: boolean, what: string): void => {
      if (isOver) throw new InputError(`xlsx cannot hold ${what}. Write JSON instead`);
    };
    refuseIf(rows.length > MOST.rows, `more than ${MOST.rows} rows`);
    refuseIf(rows[0].length > MOST.columns, `more than ${MOST.columns} columns`);
    const sheets: NamedSheet[] = [['Bids', rows], ...ruleSheets(auction)];
    refuseIf(
      sheets.some(([, own]) => own.some(hasOverlongCell)),
      `a name or a list of goods longer than ${LONGEST_CELL} characters`,
    );
    return {
      bytes: () => workbookOf(sheets),
      warnings: [
        ...lossWarnings(furtherFieldsIn(auction, [...IN_A_TABLE, ...IN_RULE_SHEETS]), 'xlsx'),
        ...(withoutSupply
          ? ['xlsx cannot list so many goods in a cell, so their order and those without a bid are left out.']
          : []),
      ],
    };
  },
};
