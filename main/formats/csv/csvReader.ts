import { SEPARATORS } from '../../../shared/importing.ts';
import { checkCount } from '../../../shared/limits.ts';
import { quote } from '../../../shared/wording.ts';
import { lineAt } from '../decode.ts';
import type { Reader } from '../format.ts';
import { question } from '../problems.ts';
import { headOf } from '../table/header.ts';
import type { Head } from '../table/header.ts';
import { readTable, TABLE_OPTIONS } from '../table/tableReader.ts';
import { textGrid } from './textGrid.ts';

/** How many of the first rows are as wide as the first of several cells. */
function evenness({ rows }: Head): number {
  const width = rows.find((row) => row.cells.length > 1)?.cells.length;
  return rows.filter((row) => row.cells.length === width).length;
}

/** The separator is the one under which a header shows, or failing that the rows are most even. */
export const csvReader: Reader = {
  format: 'CSV',
  takes: ['separator', ...TABLE_OPTIONS],
  async read(text, context) {
    checkCount(lineAt(text, text.length - 1), 'lines');
    const declared = /^"?sep=(.)"?[,; \t]*\n/i.exec(text);
    const body = declared ? text.slice(declared[0].length - 1) : text;
    const known = context.options.separator ?? declared?.[1];
    if (known !== undefined && /["\n\r\uFEFF]/.test(known))
      throw question(`${quote(known)} cannot separate cells`, 'separator');
    const heads = await Promise.all(
      (known === undefined ? Object.values(SEPARATORS) : [known]).map((separator) =>
        headOf(textGrid(body, separator), context.options),
      ),
    );
    const shown = (head: Head): number => (head.named > 1 ? head.named : 0);
    const [head] = heads.sort(
      (a, b) => shown(b) - shown(a) || evenness(b) - evenness(a) || b.width - a.width,
    );
    context.layout.separator = head.grid.separator;
    // Nothing could be read under any separator, and reading again names the cause.
    if (head.rows.length === 0) await head.grid.scan(() => false);
    return readTable(head, context);
  },
};
