import type { Package } from '../../../shared/auction.ts';
import { InputError } from '../../../shared/errors.ts';
import { parsePackage } from '../../../shared/packageText.ts';
import { quote } from '../../../shared/wording.ts';
import type { Notation } from '../decimalMark.ts';
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import { packageOf, Terms } from '../packages/terms.ts';
import { partedAt, soleSeparatorOf } from '../packages/usualSeparators.ts';
import { packageTextOf } from './columns.ts';
import { parseCount } from './counts.ts';
import { isNumber, textOf } from './grid.ts';
import type { Cell, Row } from './grid.ts';
import type { RowSource } from './rowGoods.ts';
import { checkCell } from './sheetMarks.ts';
import type { SortedRows } from './sortRows.ts';

type Kind = 'supply' | 'reserve';

/** The supplies and the reserves that a table's labelled rows give, by good. */
export function stockOf(
  sorted: Pick<SortedRows, Kind>,
  { table, columns, cell, isOwn }: RowSource,
  notation: Notation,
  context: ReadContext,
): Record<Kind, Map<string, number>> {
  const stock = { supply: new Map<string, number>(), reserve: new Map<string, number>() };
  const set = (kind: Kind, good: string, value: Cell): void => {
    const what = `${kind} of ${quote(good)}`;
    if (stock[kind].has(good)) throw new InputError(`an earlier row already gives the ${what}`);
    if (!isNumber(value)) throw new InputError(`the ${what} is not a number (${quote(String(value))})`);
    stock[kind].set(
      good,
      kind === 'supply' ? parseCount(value, what, notation.mark) : notation.read(value, what),
    );
  };
  const doubtBid = (kind: Kind, { line }: Row, remedy: string): void =>
    context.findings.doubt({
      place: table.grid.place(line),
      line,
      cause: `the row "${kind === 'supply' ? 'Supply' : 'Reserve'}" does not look like a bid; ${remedy}`,
      choices: [{ label: 'it is a bid', answer: rowsAs([line], 'bid') }],
    });

  const readColumns = (kind: Kind, row: Row): void => {
    if (/\d/.test(textOf(row, columns.price))) return doubtBid(kind, row, 'empty its price');
    row.cells.forEach((value, column) => {
      const good = columns.goods.get(column);
      if (good === undefined || /^[-–—]?$/.test(String(value))) return;
      cell(row, column, () => {
        checkCell(row, column, true);
        set(kind, good, value);
      });
    });
  };
  const itemsOf = (text: string): Package => {
    const separator = soleSeparatorOf(context.options);
    if (isOwn || text === '') return parsePackage(text);
    const terms = new Terms(new Set());
    const items = packageOf(separator === 'none' ? [terms.of(text)] : partedAt(separator, [text], terms)[0]);
    if (items instanceof InputError) throw items;
    return items;
  };
  /** "Supply, 2 x A + B" and "Reserve, A, 10". */
  const readPackage = (kind: Kind, row: Row): void =>
    cell(row, columns.packages[0], () => {
      const items = itemsOf(packageTextOf(row, columns));
      const [price, units] = [row.cells[columns.price] ?? '', row.cells[columns.units ?? -1] ?? ''];
      const isOneGood = items.length === 1 && items[0][1] === 1;
      if (kind === 'reserve' && !isOneGood)
        return doubtBid(kind, row, 'give each good a row with its reserve as the price');
      if (kind === 'supply' && price !== '') return doubtBid(kind, row, 'empty its price');
      checkCell(row, columns.price, true);
      for (const [good, count] of items)
        set(kind, good, kind === 'reserve' ? price : isOneGood && units !== '' ? units : count);
    });
  for (const kind of ['supply', 'reserve'] as const) {
    for (const row of sorted[kind]) (columns.goods.size > 0 ? readColumns : readPackage)(kind, row);
  }
  return stock;
}
