// The rows of supplies and reserves in a table of bidders by packages.
import type { Package } from '../../../../shared/auction/auction.ts';
import { sum } from '../../../../shared/numbers/amounts.ts';
import type { ReadContext } from '../../format.ts';
import { numberIn, textOf } from '../grid.ts';
import type { Row } from '../grid.ts';
import { checkCell } from '../sheetMarks.ts';
import { doubtBid, Stock } from '../stock.ts';
import type { StockKind } from '../stock.ts';
import { isAbout } from '../totals.ts';
import { NO_BID } from './matrix.ts';
import type { MatrixSource, Packages } from './matrix.ts';
import type { MatrixRows } from './matrixRows.ts';

const isOneGood = (items: Package): boolean => items.length === 1 && items[0][1] === 1;

/** Whether a figure under a package follows from its goods': their sum, or how often it can be sold. */
function isImplied(kind: StockKind, figure: number, items: Package, stock: Stock): boolean {
  const own = items.map(([good]) => stock[kind].get(good) ?? (kind === 'supply' ? 1 : 0));
  if (kind === 'reserve')
    return figure === 0 || isAbout(figure, sum(own.map((each, place) => each * items[place][1])));
  return figure === sum(own) || own.every((supply, place) => figure * items[place][1] <= supply);
}

/** Only a single good has a supply or a reserve, so a row with other figures may be a bidder's. */
export function matrixStock(
  sorted: MatrixRows,
  packages: Packages,
  source: MatrixSource,
  context: ReadContext,
): Stock {
  const { table, matrix, cell, notation } = source;
  const stock = new Stock(notation);
  const filledIn = (row: Row): { column: number; items: Package }[] =>
    matrix.values.flatMap((column, place) => {
      const items = packages[place];
      return items && !NO_BID.test(textOf(row, column)) ? [{ column, items }] : [];
    });
  const readRow = (kind: StockKind, row: Row): void => {
    const { single = [], several = [] } = Object.groupBy(filledIn(row), ({ items }) =>
      isOneGood(items) ? 'single' : 'several',
    );
    for (const { column, items } of single)
      cell(
        row,
        column,
        () => checkCell(row, column, true) ?? stock.set(kind, items[0][0], row.cells[column]),
      );
    const areImplied = several.every(({ column, items }) =>
      isImplied(kind, numberIn(row, column, notation.mark) ?? NaN, items, stock),
    );
    if (!areImplied) doubtBid(kind, row, 'give it figures under single goods only', table, context);
  };
  for (const kind of ['supply', 'reserve'] as const) for (const row of sorted[kind]) readRow(kind, row);
  return stock;
}
