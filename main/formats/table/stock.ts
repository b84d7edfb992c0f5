import { InputError } from '../../../shared/errors.ts';
import { columnLetter } from '../../../shared/importing.ts';
import { parsePackage } from '../../../shared/packageText.ts';
import { quote } from '../../../shared/wording.ts';
import type { Notation } from '../decimalMark.ts';
import { inColumn } from '../problems.ts';
import type { Problems } from '../problems.ts';
import type { Columns } from './columns.ts';
import { parseCount } from './counts.ts';
import { packageTextOf } from './entries.ts';
import type { Entries } from './entries.ts';
import { textOf } from './grid.ts';
import type { Cell, Grid, Row } from './grid.ts';
import { isNumber } from './header.ts';

type Kind = 'supply' | 'reserve';

/** The supplies and the reserves that a table's labelled rows give, by good. */
export function stockOf(
  grid: Grid,
  columns: Columns,
  entries: Entries,
  notation: Notation,
  problems: Problems,
): Record<Kind, Map<string, number>> {
  const stock = { supply: new Map<string, number>(), reserve: new Map<string, number>() };
  const set = (kind: Kind, good: string, cell: Cell): void => {
    const what = `${kind} of ${quote(good)}`;
    if (stock[kind].has(good)) throw new InputError(`an earlier row already gives the ${what}`);
    if (!isNumber(cell)) throw new InputError(`the ${what} is not a number (${quote(String(cell))})`);
    stock[kind].set(
      good,
      kind === 'supply' ? parseCount(cell, what, notation.mark) : notation.read(cell, what),
    );
  };
  const notBid = (kind: Kind, remedy: string): InputError =>
    new InputError(
      `the row "${kind === 'supply' ? 'Supply' : 'Reserve'}" does not look like a bid; ${remedy}, or give it a "Bid id" if it is one`,
    );

  const readColumns = (kind: Kind, row: Row): void => {
    if (/\d/.test(textOf(row, columns.price))) throw notBid(kind, 'empty its price');
    row.cells.forEach((cell, column) => {
      const good = columns.goods.get(column);
      if (good === undefined || /^[-–—]?$/.test(String(cell))) return;
      problems.at(grid.place(row.line), () =>
        inColumn(
          () => columnLetter(column),
          () => set(kind, good, cell),
        ),
      );
    });
  };
  /** "Supply, 2 x A + B" and "Reserve, A, 10". */
  const readPackage = (kind: Kind, row: Row): void => {
    const items = parsePackage(packageTextOf(row, columns));
    const [price, units] = [row.cells[columns.price] ?? '', row.cells[columns.units ?? -1] ?? ''];
    const isOneGood = items.length === 1 && items[0][1] === 1;
    if (kind === 'reserve' && !isOneGood)
      throw notBid(kind, 'give each good a row with its reserve as the price');
    if (kind === 'supply' && price !== '') throw notBid(kind, 'empty its price');
    for (const [good, count] of items)
      set(kind, good, kind === 'reserve' ? price : isOneGood && units !== '' ? units : count);
  };
  for (const kind of ['supply', 'reserve'] as const) {
    for (const row of entries[kind])
      problems.at(grid.place(row.line), () =>
        (columns.goods.size > 0 ? readColumns : readPackage)(kind, row),
      );
  }
  return stock;
}
