import { amountIn, isMarked } from '../../../shared/document/document.ts';
import type { TableBlock } from '../../../shared/document/document.ts';
import type { Money } from '../../../shared/numbers/money.ts';
import { tableRoundingNote } from '../../../shared/outcome/rounding.ts';
import { counted } from '../../../shared/text/wording.ts';
import { escaped } from './markup.ts';
import type { ReportTable } from './report.ts';
import { fitOf, hasOverlongWord } from './tableFit.ts';

/** More rows of inputs than this would bury the results under pages of print. */
const MOST_UNFOLDED_ROWS = 100;
/** A table of up to so many rows is printed on one page. */
const MOST_UNBROKEN_ROWS = 14;
/** The most characters that a figure takes, with its interval. */
const LONGEST_FIGURE = 50;

function classAttribute(...classes: (string | false | undefined)[]): string {
  return classes.some(Boolean) ? ` class="${classes.filter(Boolean).join(' ')}"` : '';
}

function textsOf(table: ReportTable, format: (amount: number) => string): string[][] {
  const signed: TableBlock = { ...table, signed: true };
  return table.rows.map((row) =>
    row.map((cell, column) =>
      typeof cell === 'number'
        ? amountIn(column === table.signedColumn ? signed : table, cell, format)
        : (cell ?? '–'),
    ),
  );
}

export function tableHtml(table: ReportTable, format: (amount: number) => string, money: Money): string {
  const { head, rows, textColumns, endsInTotal } = table;
  // A table may be printed on another sheet than the line that names the currency.
  const title = rows.some((row) => row.some((cell) => typeof cell === 'number'))
    ? money.titled(table.title)
    : table.title;
  const texts = textsOf(table, format);
  const { type, parts } = fitOf([head, ...texts], textColumns === 2 ? 2 : 1);
  // A comparison of long packages has no figures to line up, and can be taller than a page.
  const hasProse =
    rows.every((row) => row.every((cell) => typeof cell === 'string')) &&
    texts.some((row) => row.slice(textColumns).some(({ length }) => length > LONGEST_FIGURE));
  const cellHtml = (tag: 'th' | 'td', text: string, column: number, marked = false): string =>
    `<${tag}${classAttribute(column >= textColumns && !hasProse && 'figure', hasOverlongWord(text) && 'overlong', marked && 'marked')}>${escaped(text)}</${tag}>`;
  const tables = parts.map((columns, part) => {
    const body = rows.map(
      (row, index) =>
        `<tr${classAttribute(endsInTotal && index === rows.length - 1 && 'total')}>` +
        columns
          .map((column) => cellHtml('td', texts[index][column] ?? '', column, isMarked(table, row, column)))
          .join('') +
        '</tr>',
    );
    return `<table${classAttribute(type !== 'usual' && 'wide', type === 'smallest' && 'widest', parts.length > 1 && 'part', rows.length <= MOST_UNBROKEN_ROWS && !hasProse && 'brief')}><caption>${escaped(title)}${part > 0 ? ' (continued)' : ''}</caption><thead><tr>${columns.map((column) => cellHtml('th', head[column], column)).join('')}</tr></thead><tbody>\n${body.join('\n')}</tbody></table>`;
  });
  const note = tableRoundingNote(table, format);
  const html = tables.join('\n') + (note ? `<p class="aside">${escaped(note)}</p>` : '');
  if (!table.foldable || rows.length <= MOST_UNFOLDED_ROWS) return html;
  return `<details><summary>${escaped(title)}: ${counted(rows.length, 'row')}, which are shown and printed once this line is opened in a browser</summary>${html}</details>`;
}
