import { cleanName } from '../../../shared/auction/validateAuction.ts';
import { columnLetter } from '../../../shared/input/importing.ts';
import type { ColumnRole } from '../../../shared/input/importing.ts';
import { checkCount, MOST } from '../../../shared/input/sizeLimits.ts';
import { quote } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { linesText, rowRoles } from '../lineRanges.ts';
import { question } from '../problems.ts';
import { filledCells, isNumber, rowsWhere, textOf } from './grid.ts';
import type { Grid, Row } from './grid.ts';
import { HEAD_ROWS, headOf } from './header.ts';
import { anyLabelOf } from './labels.ts';
import { withMergedTitles, withoutHiddenRows } from './sheetMarks.ts';
import { GOOD_PREFIX, sameTitle } from './titles.ts';

/** A grid's rows, parted at its header. */
export interface Table {
  readonly grid: Grid;
  readonly header?: Row;
  /** Each column's title. Without a header, each column is titled as a good named by its letter. */
  readonly titles: readonly string[];
  readonly above: readonly Row[];
  readonly body: readonly Row[];
  /** The roles that the user gave. */
  readonly chosen: ReadonlyMap<number, ColumnRole>;
  /** Where the header is, or the first row if there is no header. */
  readonly headPlace: string;
}

const isLikelyBid = (row: Row): boolean => filledCells(row).length > 1 && !anyLabelOf(row);

/** The rows are kept, because each possible reading goes over all of them. */
export async function rowsOf(grid: Grid): Promise<Row[]> {
  const rows: Row[] = [];
  let [counted, bids] = [0, 0];
  await grid.scan((row) => {
    // Only in a very long table are the likely bids counted, so that it is refused before the rest is kept.
    if (rows.push(row) > MOST.bids)
      for (; counted < rows.length; counted++)
        if (isLikelyBid(rows[counted])) checkCount(++bids - HEAD_ROWS, 'bids');
    return true;
  });
  return rows;
}

/** A column as a message names it. */
export function labelOf({ header, titles }: Table, column: number): string {
  return header && titles[column] ? quote(titles[column]) : `column ${columnLetter(column)}`;
}

/** A column as a correction names it: by its title where that is unmistakable, and otherwise by its index. */
export function referenceTo({ header, titles }: Table, column: number): string | number {
  const title = titles[column];
  if (header && title !== '' && titles.findIndex((each) => sameTitle(title, each)) === column) return title;
  // On the command line an index is a letter, which a good's title would capture.
  return titles.some((each) => sameTitle(columnLetter(column), each))
    ? `column ${columnLetter(column)}`
    : column;
}

/** Names further rows that a message about the first of them holds for too. */
export function likewise({ grid }: Table, lines: readonly number[]): string {
  return lines.length > 1 ? ` (likewise ${linesText(grid.place(1).split(' ')[0], lines.slice(1), 200)})` : '';
}

function chosenRoles(
  titles: readonly string[],
  place: string,
  { options }: ReadContext,
): Map<number, ColumnRole> {
  return new Map(
    options.column?.map(([given, role]) => {
      const titled = titles.findIndex((title) => sameTitle(given, title));
      const index =
        titled >= 0
          ? titled
          : titles.findIndex(
              (_, each) =>
                each === given || sameTitle(String(given).replace(/^column /i, ''), columnLetter(each)),
            );
      if (index < 0) throw question(`${place}: there is no column ${quote(String(given))}`, 'column');
      return [index, role];
    }),
  );
}

/** A line drawn with dashes, as under the header of a table in Markdown. */
const isRule = ({ cells }: Row): boolean =>
  cells.every((cell) => cell === '' || (typeof cell === 'string' && /^[-=+:]{3,}$/.test(cell)));

export function tableOf(grid: Grid, all: readonly Row[], context: ReadContext): Table {
  const { options, layout, findings } = context;
  const roleOf = rowRoles(options);
  const wanted = options.row ? all.filter(({ line }) => roleOf(line) !== 'ignore') : all;
  for (const { line, fault } of wanted) if (fault) findings.add(grid.place(line), question(fault));
  const rows = rowsWhere(wanted, (row) => !row.fault && !isRule(row));
  const found = headOf(rows, options).header;
  if (options.headerRow && !found) throw question(`${grid.place(options.headerRow)} is empty`, 'headerRow');
  const header = found && withMergedTitles(found, rows, grid);
  layout.headerRow = found?.line ?? 0;

  const [top, bottom] = [found?.line ?? 0, header?.line ?? 0];
  const below = rows.slice(rows.findLastIndex(({ line }) => line <= bottom) + 1);
  const body = withoutHiddenRows(below, grid, context);
  const measured = header && grid.separator !== undefined ? [] : body;
  const width = measured.reduce((most, { cells }) => Math.max(most, cells.length), header?.cells.length ?? 0);
  checkCount(width, 'goods');
  const titles = Array.from({ length: width }, (_, column) =>
    header ? textOf(header, column) : GOOD_PREFIX + columnLetter(column),
  );
  const headPlace = grid.place(header?.line ?? body.at(0)?.line ?? 1);
  const chosen = chosenRoles(titles, headPlace, context);
  const isPriced = [...chosen].some(([column, role]) => role === 'price' && isNumber(titles[column]));
  if (isPriced && options.headerRow === undefined && options.layout === undefined)
    throw question(
      `${headPlace}: this row could be the header or a bid; give the header row, or 0 for none`,
      'headerRow',
    );
  return { grid, header, titles, above: rows.filter(({ line }) => line < top), body, chosen, headPlace };
}

/** The goods that the user gave a supply, and those of the auction that the table is pasted into. */
export function givenGoods({ options, known }: ReadContext): string[] {
  return [
    ...(options.supply?.flatMap(([good]) => (good === null ? [] : cleanName(good))) ?? []),
    ...(known?.goods ?? []),
  ];
}

/** Groups the rows above the header and these below it. A row that the user called a bid is one. */
export function rowsByKind<Kind extends string>(
  { above }: Table,
  body: readonly Row[],
  kinds: Record<'above' | 'below', (row: Row) => Kind>,
  { options }: ReadContext,
): Partial<Record<Kind | 'bid', Row[]>> {
  const roleOf = rowRoles(options);
  return Object.groupBy(above.concat(body), (row, index) =>
    roleOf(row.line) ? 'bid' : kinds[index < above.length ? 'above' : 'below'](row),
  );
}
