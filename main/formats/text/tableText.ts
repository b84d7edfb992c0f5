import Table from 'cli-table3';
import { printable } from '../../../shared/text/printable.ts';

const BORDERS = [
  'top',
  'top-mid',
  'top-left',
  'top-right',
  'bottom',
  'bottom-mid',
  'bottom-left',
  'bottom-right',
  'left',
  'left-mid',
  'mid',
  'mid-mid',
  'right',
  'right-mid',
];

/** Breaks a long package after a plus sign. */
export function wrappedSum(text: string, width: number): string {
  const lines: string[] = [];
  for (const term of printable(text).split(/(?<= \+ )/)) {
    if (lines.length > 0 && lines[lines.length - 1].length + term.length <= width)
      lines[lines.length - 1] += term;
    else lines.push(term);
  }
  return lines.join('\n');
}

/** Columns without borders: some of text, then figures. A cell may have several lines. */
export function tableText(rows: readonly (readonly string[])[], textColumns: number): string {
  const table = new Table({
    chars: { ...Object.fromEntries(BORDERS.map((border) => [border, ''])), middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
    colAligns: rows.at(0)?.map((_, column) => (column < textColumns ? 'left' : 'right')) ?? [],
  });
  for (const row of rows) table.push([...row]);
  return table.toString().replace(/ +$/gm, '');
}
