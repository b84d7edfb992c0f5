import { allocationCellText, columnSets } from '../../../shared/allocationTable.ts';
import type { AllocationCell, AllocationTable } from '../../../shared/allocationTable.ts';
import { termsOf } from '../../../shared/packageText.ts';
import { escaped } from './markup.ts';

/** In characters. A printed page holds about this many in the table's type. */
const WIDTH = { page: 115, padding: 2 };

/** A line may break between a cell's bands, and between the words of a winner's name. */
function narrowestOf({ head, rows }: AllocationTable, column: number): number {
  const pieces = [
    ...head[column].split(' '),
    ...rows.flatMap((row) => termsOf(allocationCellText(row[column]))),
  ];
  return pieces.reduce((most, piece) => Math.max(most, piece.length), 0) + WIDTH.padding;
}

function termsHtml(cell: AllocationCell): string {
  return termsOf(allocationCellText(cell))
    .map((term) => `<span>${escaped(term)}</span>`)
    .join(' ');
}

/** A table that is too wide to print goes on below, with the rest of its columns. */
export function allocationHtml(table: AllocationTable): string {
  const { title, head, rows, total, namesBands } = table;
  const widths = head.map((_, column) => narrowestOf(table, column));
  const parts = columnSets(widths, WIDTH.page).map(([, ...columns], index) => {
    const headings = [0, ...columns].map((column) => `<th scope="col">${escaped(head[column])}</th>`);
    const cellsOf = (row: readonly AllocationCell[]): string =>
      `<th scope="row">${escaped(String(row[0]))}</th>` +
      columns.map((column) => `<td>${row[column] === '' ? '' : termsHtml(row[column])}</td>`).join('');
    return `<table class="allocation${namesBands ? '' : ' counts'}"><caption>${escaped(title)}${index > 0 ? ' (continued)' : ''}</caption>
<thead><tr>${headings.join('')}</tr></thead><tbody>
${rows.map((row) => `<tr>${cellsOf(row)}</tr>`).join('\n')}
<tr class="total">${cellsOf(total)}</tr></tbody></table>`;
  });
  return parts.join('\n');
}
