import Papa from 'papaparse';
import type { SortColumn } from 'react-data-grid';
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

export function isBlock(text: string): boolean {
  return /[\t\n]/.test(text.trim());
}

/**
 * Spreads cells copied from a spreadsheet rightward over `columns` and down over `targets`, then into new
 * rows. A copied header is left out. Throws if there is no column for a cell.
 */
export function pastedEntries<Row>(
  text: string,
  columns: readonly SheetColumn<Row>[],
  targets: readonly number[],
): Entry[] {
  const { data } = Papa.parse<string[]>(text, { delimiter: '\t', skipEmptyLines: 'greedy' });
  const isTitle = (cell: string, place: number): boolean =>
    cell
      .trim()
      .replace(/\s*\(.*\)$/, '')
      .toLowerCase() === columns.at(place)?.title.toLowerCase();
  const lines = data.length > 1 && data[0].some(isTitle) ? data.slice(1) : data;
  return lines.map((cells, line) => {
    if (cells.slice(columns.length).some((cell) => cell.trim() !== '')) {
      throw new Error(
        `Nothing was pasted: row ${line + 1} has more cells than the columns ${columns.map(({ title }) => title).join(', ')}. Import a table of another shape as CSV.`,
      );
    }
    const typed = columns
      .slice(0, cells.length)
      .flatMap((column, place) => (column.readOnly ? [] : [[column.key, cells[place]] as const]));
    return { index: targets.at(line), cells: Object.fromEntries(typed) };
  });
}
