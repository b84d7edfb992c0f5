// A small table's file as text, for the readers of published outcomes and of clock prices.
import { InputError } from '../../shared/input/errors.ts';
import { tidy } from '../../shared/numbers/amounts.ts';
import { isWinnersHeader } from '../../shared/outcome/published/winnersTable.ts';
import { csvText } from '../../shared/text/csvText.ts';
import { decode } from './decode.ts';
import { ZIP } from './formats.ts';

const MOST_ROWS = 200_000;

type IsHeader = (cells: readonly string[]) => boolean;

async function sheetText(bytes: Buffer, isHeader: IsHeader): Promise<string> {
  const [{ openWorkbook }, { sheetGrid }] = [
    await import('./xlsx/workbook.ts'),
    await import('./xlsx/sheetGrid.ts'),
  ];
  const workbook = await openWorkbook(bytes);
  let first: string[][] | undefined;
  for (const sheet of workbook.sheets.filter(({ hidden }) => !hidden)) {
    const rows: string[][] = [];
    await sheetGrid(workbook, sheet).scan(({ line, cells }) => {
      // Blank rows stay, so that a message's line is the sheet's row.
      while (rows.length < Math.min(line - 1, MOST_ROWS)) rows.push([]);
      return (
        rows.push(Array.from(cells, (cell) => String(typeof cell === 'number' ? tidy(cell) : cell))) <
        MOST_ROWS
      );
    });
    if (rows.some(isHeader)) return csvText(rows);
    if (rows.length > 0) first ??= rows;
  }
  return csvText(first ?? []);
}

/** A workbook gives its first sheet with such a header, as CSV. */
export async function tableTextOf(bytes: Buffer, fileName: string, isHeader: IsHeader): Promise<string> {
  try {
    return (
      bytes.toString('hex', 0, 4) === ZIP ? await sheetText(bytes, isHeader) : decode(bytes).text
    ).replace(/^\uFEFF/, '');
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${fileName}: ${error.message}`) : error;
  }
}

export function publishedTextOf(bytes: Buffer, fileName: string): Promise<string> {
  return tableTextOf(bytes, fileName, isWinnersHeader);
}
