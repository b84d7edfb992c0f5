import type { SortColumn } from 'react-data-grid';
import type { SheetColumn } from './sheet.ts';

/** The indices of the rows that pass the filter, in the order asked for. */
export function viewOrder<Row>(
  rows: readonly Row[],
  columns: readonly SheetColumn<Row>[],
  passes?: (row: Row) => boolean,
  sort?: SortColumn,
): number[] {
  const indices = rows.map((_, index) => index);
  const order = passes ? indices.filter((index) => passes(rows[index])) : indices;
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
