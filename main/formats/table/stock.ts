import type { Package } from '../../../shared/auction/auction.ts';
import { parsePackage } from '../../../shared/auction/packageText.ts';
import { InputError } from '../../../shared/input/errors.ts';
import { quote } from '../../../shared/text/wording.ts';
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
import type { Table } from './table.ts';

export type StockKind = 'supply' | 'reserve';

/** The supplies and the reserves that a table's labelled rows give, by good. */
export class Stock {
  readonly supply = new Map<string, number>();
  readonly reserve = new Map<string, number>();
  private readonly notation: Notation;

  constructor(notation: Notation) {
    this.notation = notation;
  }

  set(kind: StockKind, good: string, value: Cell): void {
    const { notation } = this;
    const what = `${kind} of ${quote(good)}`;
    if (this[kind].has(good)) throw new InputError(`an earlier row already gives the ${what}`);
    if (!isNumber(value)) throw new InputError(`the ${what} is not a number (${quote(String(value))})`);
    this[kind].set(
      good,
      kind === 'supply' ? parseCount(value, what, notation.mark) : notation.read(value, what),
    );
  }
}

/** Asks about a row that is labelled as the supply or the reserve, and has the figures of a bid. */
export function doubtBid(
  kind: StockKind,
  { line }: Row,
  remedy: string,
  { grid }: Table,
  { findings }: ReadContext,
): void {
  findings.doubt({
    place: grid.place(line),
    line,
    cause: `the row "${kind === 'supply' ? 'Supply' : 'Reserve'}" does not look like a bid; ${remedy}`,
    choices: [{ label: 'it is a bid', answer: rowsAs([line], 'bid') }],
  });
}

function packageIn(text: string, isOwn: boolean, { options }: ReadContext): Package {
  if (isOwn || text === '') return parsePackage(text);
  const [separator, terms] = [soleSeparatorOf(options), new Terms(new Set())];
  const items = packageOf(separator === 'none' ? [terms.of(text)] : partedAt(separator, [text], terms)[0]);
  if (items instanceof InputError) throw items;
  return items;
}

export function stockOf(
  sorted: Pick<SortedRows, StockKind>,
  { table, columns, cell, isOwn }: RowSource,
  notation: Notation,
  context: ReadContext,
): Stock {
  const stock = new Stock(notation);
  const readColumns = (kind: StockKind, row: Row): void => {
    if (/\d/.test(textOf(row, columns.price))) return doubtBid(kind, row, 'empty its price', table, context);
    row.cells.forEach((value, column) => {
      const good = columns.goods.get(column);
      if (good === undefined || /^[-–—]?$/.test(String(value))) return;
      cell(row, column, () => {
        checkCell(row, column, true);
        stock.set(kind, good, value);
      });
    });
  };
  /** "Supply, 2 x A + B" and "Reserve, A, 10". */
  const readPackage = (kind: StockKind, row: Row): void =>
    cell(row, columns.packages[0], () => {
      const items = packageIn(packageTextOf(row, columns), isOwn, context);
      const [price, units] = [row.cells[columns.price] ?? '', row.cells[columns.units ?? -1] ?? ''];
      const isOneGood = items.length === 1 && items[0][1] === 1;
      if (kind === 'reserve' && !isOneGood)
        return doubtBid(kind, row, 'give each good a row with its reserve as the price', table, context);
      if (kind === 'supply' && price !== '') return doubtBid(kind, row, 'empty its price', table, context);
      checkCell(row, columns.price, true);
      for (const [good, count] of items)
        stock.set(kind, good, kind === 'reserve' ? price : isOneGood && units !== '' ? units : count);
    });
  for (const kind of ['supply', 'reserve'] as const) {
    for (const row of sorted[kind]) (columns.goods.size > 0 ? readColumns : readPackage)(kind, row);
  }
  return stock;
}
