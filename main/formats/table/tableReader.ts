import { sum } from '../../../shared/amounts.ts';
import { emptyAuction } from '../../../shared/auction.ts';
import { withIds } from '../../../shared/bidIds.ts';
import type { UnnamedBid } from '../../../shared/bidIds.ts';
import { InputError } from '../../../shared/errors.ts';
import { columnLetter } from '../../../shared/importing.ts';
import type { ColumnRole, ReadOption } from '../../../shared/importing.ts';
import { checkCount } from '../../../shared/limits.ts';
import { validateAuction } from '../../../shared/validateAuction.ts';
import { quote } from '../../../shared/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Amount } from '../decimalMark.ts';
import type { ReadContext, Reading } from '../format.ts';
import { Problems, question } from '../problems.ts';
import { suppliedGoods } from '../supplies.ts';
import { columnsOf, GOOD_PREFIX, rolesOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { couldBeCounts } from './counts.ts';
import { layoutNotes, lookalikeNotes, packageNotes } from './doubts.ts';
import { entriesOf } from './entries.ts';
import type { Entries } from './entries.ts';
import { excerptOf } from './excerpt.ts';
import { textOf } from './grid.ts';
import { isNumber } from './header.ts';
import type { Head } from './header.ts';
import { checkSeparated, detectSeparator } from './packageLists.ts';
import { stockOf } from './stock.ts';
import { bidsOf } from './tableBids.ts';
import type { Dialect } from './tableBids.ts';

export const TABLE_OPTIONS: readonly ReadOption[] = [
  'decimal',
  'headerRow',
  'column',
  'goodsSeparator',
  'supply',
];

function mapColumns({ grid, rows, header }: Head, { options, layout }: ReadContext): [Columns, ColumnRole[]] {
  const shown = rows.filter((row) => row.line >= (header?.line ?? 0));
  const body = shown.slice(header ? 1 : 0);
  const width = Math.max(
    0,
    ...(header && grid.separator !== undefined ? [header] : shown).map((row) => row.cells.length),
  );
  checkCount(width, 'goods');
  layout.headerRow = header?.line ?? 0;
  if (options.headerRow && !header) throw question(`${grid.place(options.headerRow)} is empty`, 'headerRow');

  const titles = Array.from({ length: width }, (_, column) =>
    header ? textOf(header, column) : GOOD_PREFIX + columnLetter(column),
  );
  const problems = new Problems();
  const mapped = problems.at(grid.place(shown.at(0)?.line ?? 1), (): [Columns, ColumnRole[]] => {
    const roles = rolesOf(titles, options, (column) =>
      couldBeCounts(body.map((row) => row.cells[column] ?? '')),
    );
    Object.assign(layout, excerptOf(shown, roles));
    const columns = columnsOf(titles, roles, options);
    if (options.headerRow === undefined && isNumber(titles[columns.price]))
      throw question(
        'this row could be the header or a bid; give the header row, or 0 for none',
        'headerRow',
      );
    return [columns, roles];
  });
  problems.check();
  return mapped as [Columns, ColumnRole[]];
}

function* amountsOf({ bids, reserve }: Entries, columns: Columns): Iterable<Amount> {
  yield* bids;
  for (const { line, cells } of reserve) {
    for (const [column, amount] of cells.entries())
      if (column === columns.price || columns.goods.has(column)) yield { line, amount };
  }
}

/** A row called Total is left out only where it is one: of all the bids, or of those since the last total. */
function checkTotals(
  entries: Entries,
  bids: readonly UnnamedBid[],
  dialect: Dialect,
  problems: Problems,
): void {
  const { grid, columns, notation } = dialect;
  const whole = entries.total.length > 0 ? sum(bids.map((bid) => bid.price)) : 0;
  let next = 0;
  for (const row of entries.total) {
    let part = 0;
    for (; next < bids.length && entries.bids[next].line < row.line; next++) part += bids[next].price;
    problems.at(grid.place(row.line), () => {
      if (textOf(row, columns.price) === '') return;
      const total = notation.read(row.cells[columns.price], 'total');
      if ([part, whole].some((each) => Math.abs(each - total) <= 1e-4 * total)) return;
      throw new InputError(
        `the row ${quote(textOf(row, columns.bidder) || 'Total')} does not look like a bid, and is not the sum of the prices; remove it, or give it a "Bid id" if it is a bid`,
      );
    });
  }
}

/** An auction from the rows of a CSV file or of a sheet. */
export async function readTable(head: Head, context: ReadContext): Promise<Reading> {
  const { grid } = head;
  const { options, layout } = context;
  const problems = new Problems();
  const [columns, roles] = mapColumns(head, context);
  const entries = await entriesOf(head, columns, problems);
  const notation = notationOf(amountsOf(entries, columns), grid, context, problems);
  const stock = stockOf(grid, columns, entries, notation, problems);

  const declared = new Set([...columns.goods.values(), ...stock.supply.keys()]);
  const lists = entries.bids.map((entry) => entry.package).filter((each) => typeof each === 'string');
  const separator = options.goodsSeparator ?? detectSeparator(lists, declared);
  if (columns.packages.length > 0) layout.goodsSeparator = separator;
  const dialect = { grid, columns, notation, separator };
  const { bids, languages, firstLines } = bidsOf(entries.bids, dialect, problems);

  const names = new Set([...declared, ...firstLines.keys()]);
  const infersGoods = declared.size === 0 && options.goodsSeparator === undefined;
  for (const [good, line] of firstLines) {
    problems.at(
      () => grid.place(line),
      () => {
        if (infersGoods) checkSeparated(good, names);
        if (declared.size > 0 && !declared.has(good))
          throw new InputError(
            `unknown good ${quote(good)}, which the supply on ${grid.place(entries.supply[0].line)} lacks`,
          );
      },
    );
  }
  for (const good of stock.reserve.keys()) {
    if (!names.has(good))
      problems.add(
        grid.place(entries.reserve[0].line),
        new InputError(`${quote(good)} has a reserve, but no bid or supply`),
      );
  }
  const placeOfBid = (index: number): string => grid.place(entries.bids[index].line);
  const goods = suppliedGoods({ goods: names, stated: stock.supply, bids, placeOfBid }, context, problems);
  problems.check();

  checkTotals(entries, bids, dialect, problems);
  const auction = {
    ...emptyAuction(context.name),
    goods: goods.map((good) => ({ ...good, reserve: stock.reserve.get(good.name) ?? 0 })),
    bidders: Array.from(languages, ([name, language = 'xor']) => ({ name, language })),
    bids: withIds(bids),
  };
  validateAuction(auction, placeOfBid, problems.at);
  problems.check();
  return {
    auction,
    warnings: [
      ...layoutNotes(head, { columns, roles, entries, bids }, options),
      ...(options.goodsSeparator === undefined
        ? packageNotes(bids, infersGoods ? names : new Set(), separator)
        : []),
      ...notation.warnings,
      ...lookalikeNotes([...names], 'goods'),
      ...lookalikeNotes([...languages.keys()], 'bidders'),
    ],
  };
}
