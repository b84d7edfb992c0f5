import { termsOf } from '../../../shared/auction/packageText.ts';
import { allocationCellText } from '../../../shared/outcome/allocationTable.ts';
import type { AllocationCell, AllocationTable } from '../../../shared/outcome/allocationTable.ts';
import { escaped } from './markup.ts';
import { fitOf, hasOverlongWord } from './tableFit.ts';

/** A line may break between a cell's bands, and not inside "2 × 700 MHz". So each band counts as one word. */
function bandsOf(cell: AllocationCell): string[] {
  return cell === '' ? [] : termsOf(allocationCellText(cell));
}

const asWord = (band: string): string => band.replaceAll(' ', '\u00a0');
const overlong = (text: string): string => (hasOverlongWord(text) ? ' class="overlong"' : '');

function cellHtml(cell: AllocationCell): string {
  return `<td>${bandsOf(cell)
    .map((band) => `<span${overlong(asWord(band))}>${escaped(band)}</span>`)
    .join(' ')}</td>`;
}

function headingHtml(text: string, scope: 'col' | 'row'): string {
  return `<th scope="${scope}"${overlong(text)}>${escaped(text)}</th>`;
}

/** A table that is too wide to print goes on below, with the rest of its columns. */
export function allocationHtml({ title, head, rows, total, namesBands }: AllocationTable): string {
  const widest = (cell: AllocationCell): string =>
    asWord(bandsOf(cell).reduce((a, b) => (b.length > a.length ? b : a), ''));
  const texts = [...rows, total].map(([name, ...cells]) => [String(name), ...cells.map(widest)]);
  const parts = fitOf([head, ...texts], 1, ['small']).parts.map(([, ...columns], index) => {
    const headings = [0, ...columns].map((column) => headingHtml(head[column], 'col'));
    const cellsOf = (row: readonly AllocationCell[]): string =>
      headingHtml(String(row[0]), 'row') + columns.map((column) => cellHtml(row[column])).join('');
    return `<table class="allocation${namesBands ? '' : ' counts'}"><caption>${escaped(title)}${index > 0 ? ' (continued)' : ''}</caption>
<thead><tr>${headings.join('')}</tr></thead><tbody>
${rows.map((row) => `<tr>${cellsOf(row)}</tr>`).join('\n')}
<tr class="total">${cellsOf(total)}</tr></tbody></table>`;
  });
  return parts.join('\n');
}
