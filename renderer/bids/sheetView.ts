import type { SortColumn } from 'react-data-grid';
import type { SheetColumn } from './sheet.ts';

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
