// Tidy data: one table to a sheet or a file, with its headings in the first row and nothing around it.
import type { SheetData } from 'write-excel-file/universal';
import { InputError } from '../../../shared/input/errors.ts';
import { amountFormat } from '../../../shared/numbers/amounts.ts';
import { csvText } from '../../../shared/text/csvText.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { counted } from '../../../shared/text/wording.ts';
import { amountCell, sheetNamer, textCell, workbookBytes } from './sheets.ts';

export interface DataTable {
  readonly name: string;
  readonly head: readonly string[];
  /** Null is an empty cell. */
  readonly rows: readonly (readonly Cell[])[];
  /** For each column of money, how many decimals a workbook shows. Its cells keep every digit. */
  readonly decimals?: readonly (number | undefined)[];
}

export type Column<Row> = readonly [title: string, cellOf: (row: Row) => Cell | undefined, decimals?: number];

export function dataTable<Row>(
  name: string,
  rows: readonly Row[],
  columns: readonly Column<Row>[],
): DataTable {
  return {
    name,
    head: columns.map(([title]) => title),
    rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row) ?? null)),
    decimals: columns.map(([, , decimals]) => decimals),
  };
}

/** With a column for each field of the first record. */
export function recordsTable(name: string, records: readonly Record<string, Cell>[]): DataTable {
  return { name, head: Object.keys(records.at(0) ?? {}), rows: records.map(Object.values<Cell>) };
}

/** Excel's limit, less the headings. */
const MOST_ROWS = 1_048_575;
/** In characters, judged by the first rows. */
const WIDTH = { least: 9, most: 60, sampledRows: 200 };
/** The rows of a short table grow to show their sentences. A long one stays easy to scan. */
const MOST_WRAPPED_ROWS = 50;

function columnWidth({ head, rows, decimals }: DataTable, column: number): number {
  const format = amountFormat(decimals?.[column] ?? 2);
  const lengths = [head, ...rows.slice(0, WIDTH.sampledRows)].map(({ [column]: cell }) =>
    typeof cell === 'number' ? format(cell).length : (cell ?? '').length,
  );
  return Math.min(Math.max(WIDTH.least, ...lengths.map((length) => length + 2)), WIDTH.most);
}

function sheetRows({ head, rows, decimals }: DataTable): SheetData {
  const wraps = rows.length <= MOST_WRAPPED_ROWS;
  const cellOf = (cell: Cell, column: number): SheetData[number][number] => {
    if (cell === null || cell === '') return null;
    const shown = decimals?.[column];
    const content =
      typeof cell === 'string'
        ? textCell(cell)
        : shown === undefined
          ? { value: cell }
          : amountCell(cell, shown);
    return wraps ? { ...content, alignVertical: 'top', wrap: String(cell).length > WIDTH.most } : content;
  };
  return [
    head.map((title) => ({ ...textCell(title), fontWeight: 'bold' })),
    ...rows.map((row) => row.map(cellOf)),
  ];
}

export function tablesWorkbook(tables: readonly DataTable[]): Promise<Buffer> {
  const tooLong = tables.find(({ rows }) => rows.length > MOST_ROWS);
  if (tooLong)
    throw new InputError(
      `The table “${tooLong.name}” has ${counted(tooLong.rows.length, 'row')}, which is more than Excel holds. Report fewer runs, or write CSV.`,
    );
  const nameOf = sheetNamer();
  return workbookBytes(
    tables.map((table) => ({
      sheet: nameOf(table.name),
      data: sheetRows(table),
      columns: table.head.map((_, column) => ({ width: columnWidth(table, column) })),
      stickyRowsCount: 1,
    })),
  );
}

export function tableCsv({ head, rows }: DataTable): Buffer {
  return Buffer.from(csvText([head, ...rows]));
}
