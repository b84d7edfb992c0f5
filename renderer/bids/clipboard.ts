import Papa from 'papaparse';
import { guarded, unguarded } from '../../shared/csvText.ts';
import { writtenNumber } from '../../shared/numberText.ts';
import type { Entry, SheetColumn } from './sheet.ts';

const IMPORT_INSTEAD = 'To import a table of another shape, paste it outside the grids.';

/** Spreadsheets end even a single cell with a line break. */
function withoutLastBreak(text: string): string {
  return text.replace(/\r?\n$/, '');
}

export function isBlock(text: string): boolean {
  return /[\t\n]/.test(withoutLastBreak(text));
}

/** A lone cell is not quoted, as it is pasted as it stands, into a field too. */
export function copiedText(cells: readonly (readonly string[])[]): string {
  const safe = cells.map((row) => row.map(guarded));
  return safe.flat().length === 1 ? safe.join() : Papa.unparse(safe, { delimiter: '\t' });
}

export function pastedCell(text: string): string {
  return unguarded(text.trim());
}

/** One amount that only a decimal comma explains decides for the whole block: 2.500 is then thousands. */
function withDecimalPoints(lines: string[][], isNumeric: (place: number) => boolean): string[][] {
  const needsComma = (cell: string, place: number): boolean =>
    isNumeric(place) && writtenNumber(cell, '.') === undefined && writtenNumber(cell, ',') !== undefined;
  if (!lines.some((cells) => cells.some(needsComma))) return lines;
  return lines.map((cells) =>
    cells.map((cell, place) => (isNumeric(place) ? String(writtenNumber(cell, ',') ?? cell) : cell)),
  );
}

/**
 * Spreads cells copied from a spreadsheet rightward over `columns` and down over `targets`, then into new
 * rows. A copied header is left out, and blank cells keep their places. Throws if a cell has no column.
 */
export function pastedEntries<Row>(
  text: string,
  columns: readonly SheetColumn<Row>[],
  targets: readonly number[],
): Entry[] {
  const { data } = Papa.parse<string[]>(withoutLastBreak(text), { delimiter: '\t' });
  const isNumeric = (place: number): boolean => columns.at(place)?.number !== undefined;
  const isTitle = (cell: string, place: number): boolean =>
    cell
      .trim()
      .replace(/\s*\(\D*\)$/, '')
      .toLowerCase() === columns.at(place)?.title.toLowerCase();
  const hasHeader =
    data.length > 1 &&
    data[0].some(isTitle) &&
    !data[0].some((cell, place) => isNumeric(place) && /\d/.test(cell));
  const isMisplaced = (cell: string, place: number): boolean =>
    !isTitle(cell, place) && columns.some((_, other) => isTitle(cell, other));
  if (hasHeader && data[0].some(isMisplaced))
    throw new Error(`Nothing was pasted: the copied columns are in another order. ${IMPORT_INSTEAD}`);
  return withDecimalPoints(data.slice(hasHeader ? 1 : 0), isNumeric).flatMap((cells, line) => {
    if (cells.slice(columns.length).some((cell) => cell.trim() !== '')) {
      throw new Error(
        `Nothing was pasted: row ${line + 1} has more cells than the columns ${columns.map(({ title }) => title).join(', ')}. ${IMPORT_INSTEAD}`,
      );
    }
    const index = targets.at(line);
    if (index === undefined && cells.every((cell) => cell.trim() === '')) return [];
    const typed = columns
      .slice(0, cells.length)
      .flatMap((column, place) => (column.readOnly ? [] : [[column.key, unguarded(cells[place])] as const]));
    return [{ index, cells: Object.fromEntries(typed) }];
  });
}
