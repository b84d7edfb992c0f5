import { InputError } from '../../../shared/input/errors.ts';
import { decimalsOf } from '../../../shared/numbers/amounts.ts';
import type { Cell } from '../../../shared/text/csvText.ts';
import { LONGEST_CELL, sheetText } from '../../../shared/text/sheetText.ts';
import { wholeNumbers } from '../../../shared/text/wording.ts';

/** In characters. */
const COLUMN_WIDTH = { least: 10, most: 60 };
const LARGE_NUMBER = 1e6;
const MOST = { rows: 1_048_576, columns: 16_384 };

/** Without a format and the room for it, a spreadsheet shows two billion as 2E+09. */
function columnStyle(cells: readonly Cell[]): { width: number; format?: string } {
  const numbers = cells.filter((cell) => typeof cell === 'number');
  const lengthOf = (cell: Cell): number =>
    typeof cell === 'number' ? (4 / 3) * cell.toFixed(2).length : (cell ?? '').length + 1;
  const longest = cells.reduce((most: number, cell) => Math.max(most, lengthOf(cell)), COLUMN_WIDTH.least);
  const width = Math.ceil(Math.min(longest, COLUMN_WIDTH.most));
  if (numbers.every((number) => Math.abs(number) < LARGE_NUMBER)) return { width };
  return { width, format: decimalsOf(numbers, 1) > 0 ? '#,##0.00' : '#,##0' };
}

function ensureFits(table: readonly (readonly Cell[])[]): void {
  const refuseIf = (isOver: boolean, what: string, most: number, unit: string): void => {
    if (isOver)
      throw new InputError(
        `${what} has more than the ${wholeNumbers(most)} ${unit} that Excel holds. Export CSV instead.`,
      );
  };
  const isOverlong = (cell: Cell): boolean => typeof cell === 'string' && cell.length > LONGEST_CELL;
  refuseIf(table.length > MOST.rows, 'The table', MOST.rows, 'rows');
  refuseIf(table[0].length > MOST.columns, 'The table', MOST.columns, 'columns');
  refuseIf(
    table.some((row) => row.some(isOverlong)),
    'A cell',
    LONGEST_CELL,
    'characters',
  );
}

/** A table of the page as a workbook of one sheet. Its first row is the header. */
export async function tableWorkbook(table: readonly (readonly Cell[])[]): Promise<Buffer> {
  ensureFits(table);
  const { default: writeXlsx } = await import('write-excel-file/universal');
  const styles = table[0].map((_, column) => columnStyle(table.map((row) => row.at(column) ?? null)));
  const rows = table.map((row, index) =>
    row.map((value, column) =>
      value === null
        ? null
        : {
            value: typeof value === 'string' ? sheetText(value) : value,
            ...(typeof value === 'number' && { format: styles.at(column)?.format }),
            ...(index === 0 ? { fontWeight: 'bold' as const } : {}),
          },
    ),
  );
  const blob = await writeXlsx(rows, { columns: styles.map(({ width }) => ({ width })) }).toBlob();
  return Buffer.from(await blob.arrayBuffer());
}
