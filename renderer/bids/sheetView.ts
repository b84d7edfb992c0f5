import Papa from 'papaparse';
import type { SortColumn } from 'react-data-grid';
import { writtenNumber } from '../../shared/numberText.ts';
import type { Entry, SheetColumn } from './sheet.ts';

/** The indices of the rows that hold every word of the filter, in the order asked for. */
export function viewOrder<Row>(
  rows: readonly Row[],
  columns: readonly SheetColumn<Row>[],
  filter: string,
  sort?: SortColumn,
): number[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (index: number): boolean => {
    const text = columns
      .map((column) => column.text(rows[index]))
      .join('\n')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  };
  const order = words.length > 0 ? [...rows.keys()].filter(matches) : [...rows.keys()];
  const column = columns.find(({ key }) => key === sort?.columnKey);
  if (!column) return order;
  const sign = sort?.direction === 'DESC' ? -1 : 1;
  if (column.number) {
    const numbers = rows.map(column.number);
    return order.sort((a, b) => sign * (numbers[a] - numbers[b]));
  }
  const texts = rows.map(column.text);
  const collator = new Intl.Collator(undefined, { numeric: true });
  return order.sort((a, b) => sign * collator.compare(texts[a], texts[b]));
}

const IMPORT_INSTEAD = 'To import a table of another shape, paste it outside the grids.';

/** Spreadsheets end even a single cell with a line break. */
function withoutLastBreak(text: string): string {
  return text.replace(/\r?\n$/, '');
}

export function isBlock(text: string): boolean {
  return /[\t\n]/.test(withoutLastBreak(text));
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
      .flatMap((column, place) => (column.readOnly ? [] : [[column.key, cells[place]] as const]));
    return [{ index, cells: Object.fromEntries(typed) }];
  });
}
