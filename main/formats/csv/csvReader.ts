import { InputError } from '../../../shared/input/errors.ts';
import { SEPARATORS } from '../../../shared/input/importing.ts';
import type { ReadOptions } from '../../../shared/input/importing.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { quote } from '../../../shared/text/wording.ts';
import { lineAt } from '../decode.ts';
import type { Reader } from '../format.ts';
import { question } from '../problems.ts';
import type { Grid, Row } from '../table/grid.ts';
import { headCollector, headOf } from '../table/header.ts';
import type { Head } from '../table/header.ts';
import { openTable, TABLE_OPTIONS } from '../table/tableReader.ts';
import { textGrid } from './textGrid.ts';

/** A separator is given up once its broken rows outnumber its sound ones by this many. */
const MOST_EXCESS_FAULTS = 4;

/** How many of the first rows have the width that most rows of several cells have. */
function evenness({ rows }: Head): number {
  const byWidth = Map.groupBy(
    rows.filter(({ cells }) => cells.length > 1),
    ({ cells }) => cells.length,
  );
  return Math.max(0, ...Array.from(byWidth.values(), ({ length }) => length));
}

/** Whether the header starts with a blank, as that of a table of values may. */
const hasCorner = ({ header, width }: Head): boolean => header?.cells[0] === '' && width > 2;

async function headIn(grid: Grid, options: ReadOptions): Promise<Head> {
  const { rows, take } = headCollector(options);
  // Under a wrong separator every quoted row is broken, and the parser starts afresh after each.
  let excess = 0;
  const takeUnlessHopeless = (row: Row): boolean => {
    excess += row.fault === undefined ? -1 : 1;
    return take(row) && excess < MOST_EXCESS_FAULTS;
  };
  try {
    await grid.scan(takeUnlessHopeless);
  } catch (error) {
    // A wrong separator can make one endless row. A true fault is met again when the rows are read.
    if (!(error instanceof InputError)) throw error;
  }
  return headOf(rows, options);
}

/** The separator is the one under which a header shows, or failing that the rows are most even. */
async function bestGrid(text: string, options: ReadOptions): Promise<{ grid: Grid; head: Head }> {
  const declared = /^"?sep=(.)"?[,; \t]*\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const known = options.separator ?? declared?.[1];
  if (known !== undefined && /["\n\r\uFEFF]/.test(known))
    throw question(`${quote(known)} cannot separate cells`, 'separator');
  const grids = (known === undefined ? Object.values(SEPARATORS) : [known]).map((separator) =>
    textGrid(body, separator),
  );
  const tried = await Promise.all(grids.map(async (grid) => ({ grid, head: await headIn(grid, options) })));
  const shown = ({ named }: Head): number => (named > 1 ? named : 0);
  // Tabs are never part of a cell, and commas often are.
  const isTabbed = ({ grid, head }: (typeof tried)[number]): number =>
    Number(grid.separator === '\t' && evenness(head) > head.rows.length / 2);
  return tried.sort(
    (a, b) =>
      shown(b.head) - shown(a.head) ||
      isTabbed(b) - isTabbed(a) ||
      evenness(b.head) - evenness(a.head) ||
      b.head.named - a.head.named ||
      Number(hasCorner(b.head)) - Number(hasCorner(a.head)) ||
      b.head.width - a.head.width,
  )[0];
}

/** Whether the text has a row of titles such as Bidder and Price, with rows of that width below it. */
export async function showsHeader(text: string, options: ReadOptions): Promise<boolean> {
  const { head } = await bestGrid(text, options);
  return (
    head.header !== undefined &&
    (head.named > 0 || hasCorner(head)) &&
    evenness(head) > head.rows.length / 3 &&
    !head.header.cells.some((cell) => /"\s*:/.test(String(cell)))
  );
}

export const csvReader: Reader = {
  format: 'CSV',
  takes: ['separator', ...TABLE_OPTIONS],
  async open(text, { options, layout }) {
    checkCount(lineAt(text, text.length - 1), 'lines');
    const { grid } = await bestGrid(text, options);
    layout.separator = grid.separator;
    return openTable(grid);
  },
};
