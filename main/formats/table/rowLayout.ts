// A table in which each row is a bid, or one good of a bid.
import { InputError } from '../../../shared/input/errors.ts';
import type { ColumnRole } from '../../../shared/input/importing.ts';
import { checkCount } from '../../../shared/input/sizeLimits.ts';
import { sum, tidy } from '../../../shared/numbers/amounts.ts';
import { listed, quote } from '../../../shared/text/wording.ts';
import { notationOf } from '../decimalMark.ts';
import type { Amount, Notation } from '../decimalMark.ts';
import type { ReadContext } from '../format.ts';
import { cellReader } from './cells.ts';
import { columnsOf, packageTextOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { settleEmptyRows } from './emptyRows.ts';
import type { Entries, Entry } from './entry.ts';
import { fillDown } from './fillDown.ts';
import { textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { combinedColumns, fromGoodColumns, fromPackages } from './rowGoods.ts';
import type { RowSource } from './rowGoods.ts';
import { settleIds } from './rowIds.ts';
import { joinRows } from './rowPerGood.ts';
import { checkCell, withMerges } from './sheetMarks.ts';
import type { MergeRoles } from './sheetMarks.ts';
import { sortRows } from './sortRows.ts';
import type { SortedRows } from './sortRows.ts';
import { stockOf } from './stock.ts';
import { givenGoods, labelOf } from './table.ts';
import type { Table } from './table.ts';
import { settleTotals } from './totals.ts';
import { noteUnreadColumns, noteUnreadRows, withoutOverlong } from './unread.ts';

/** What a program writes for a name that it lacks. Two such bidders would become one. */
const NO_NAME = /^(nan|NaN|NULL|null|None|N\/A|n\/a|<NA>|\?+)$/;

function amountsOf({ bids, total, reserve }: SortedRows, columns: Columns): Amount[] {
  const amounts = bids.concat(total).map(({ line, cells }) => ({ line, amount: cells[columns.price] ?? '' }));
  for (const { line, cells } of reserve) {
    for (const [column, amount] of cells.entries())
      if (column === columns.price || columns.goods.has(column)) amounts.push({ line, amount });
  }
  return amounts;
}

function entriesOf(
  rows: readonly Row[],
  packages: readonly Entry['items'][],
  source: RowSource,
  notation: Notation,
): Entry[] {
  const { columns, cell, isOwn } = source;
  const isPerUnit = columns.roles[columns.price] === 'unit-price';
  const textIn = (row: Row, column: number | undefined): string => {
    const text = textOf(row, column);
    if (column === undefined || text === '' || (isOwn && !row.flaws)) return text;
    cell(row, column, () => {
      checkCell(row, column);
      if (column === columns.bidder && text.length < 5 && NO_NAME.test(text))
        throw new InputError(`the bidder is ${quote(text)}, which stands for a missing name; give it one`);
    });
    return text;
  };
  return rows.map((row, index) => {
    const [amount, items] = [row.cells[columns.price] ?? '', packages[index]];
    const read = (): number => {
      checkCell(row, columns.price, true);
      const price = notation.read(amount, 'price');
      return isPerUnit && items ? tidy(price * sum(items.map(([, units]) => units))) : price;
    };
    return {
      row,
      bidder: textIn(row, columns.bidder),
      items,
      price: amount === '' ? undefined : (cell(row, columns.price, read) ?? 0),
      id: textIn(row, columns.id),
      language: textOf(row, columns.language),
      exclusive: textIn(row, columns.exclusive),
    };
  });
}

function noteColumns(table: Table, { roles, units, price }: Columns, { findings }: ReadContext): void {
  const hidden = [...(table.grid.marks?.hiddenColumns ?? [])].filter(
    (column) => !['ignore', 'good', undefined].includes(roles[column]),
  );
  findings.note(
    hidden.length > 0 &&
      `These columns are hidden, and were read: ${listed(hidden.map((column) => labelOf(table, column)))}.`,
    roles[price] === 'unit-price'
      ? `${labelOf(table, price)} was multiplied by the units of each bid.`
      : units !== undefined &&
          `${labelOf(table, units)} was read as the units wanted, and each price as the price of them all.`,
  );
}

/** A row's package as it is written, or undefined if it gives every good a zero. */
function writtenPackage(row: Row, columns: Columns): string | undefined {
  const text = packageTextOf(row, columns);
  const isZeros =
    columns.packages.length > 0
      ? /0|false/i.test(text)
      : columns.goods.keys().every((column) => textOf(row, column) !== '');
  return isZeros ? undefined : text;
}

function refuseBlanks(entries: readonly Entry[], namesBidders: boolean, { columns, cell }: RowSource): void {
  const refuse = (row: Row, column: number, cause: string): void =>
    cell(row, column, () => {
      throw new InputError(cause);
    });
  for (const { row, price, bidder } of entries) {
    if (namesBidders && bidder === '') refuse(row, columns.bidder ?? 0, 'the bidder is empty');
    if (price === undefined) refuse(row, columns.price, 'the price is missing');
  }
}

/** A merged bidder, id or package is for each of its rows. A merged count is asked about. */
function mergeRolesOf({ bidder, id, language, exclusive, packages, goods }: Columns): MergeRoles {
  return { filled: new Set([bidder, id, language, exclusive, ...packages]), asked: goods };
}

export function readRows(
  table: Table,
  roles: readonly ColumnRole[],
  isOwn: boolean,
  context: ReadContext,
): Entries {
  const { grid, header } = table;
  const columns = columnsOf(table, roles);
  const cell = cellReader(grid, context);
  if (header && !isOwn)
    for (const column of columns.goods.keys()) cell(header, column, () => checkCell(header, column));
  const body = withMerges(table.body, grid, mergeRolesOf(columns), context);
  const sorted = sortRows(table, body, columns, context);
  checkCount(sorted.bids.length, 'bids');
  const notation = notationOf(amountsOf(sorted, columns), grid, context);
  const { bids, totals } = settleTotals(sorted, table, columns, notation.mark, context);
  const rows = withoutOverlong(bids, table, context);
  const source = { table, columns, mark: notation.mark, cell, isOwn };
  const stock = stockOf(sorted, source, notation, context);

  const hasPackages = columns.packages.length > 0;
  const combined = combinedColumns(rows, source, context);
  const own = [...columns.goods].filter(([column]) => !combined.has(column)).map(([, good]) => good);
  const listedGoods = hasPackages ? [...stock.supply.keys()] : own;
  const declared = new Set([...listedGoods, ...(hasPackages || context.known ? givenGoods(context) : [])]);
  const packages = hasPackages
    ? fromPackages(rows, declared, source, context)
    : fromGoodColumns(rows, combined, source);
  let entries: readonly Entry[] = entriesOf(rows, packages, source, notation);
  const namesBidders = isOwn || fillDown(entries, sorted.headings, table, columns, context);
  if (!isOwn) entries = joinRows(entries, table, columns, context);
  if (columns.id !== undefined) settleIds(entries, table, columns.id, namesBidders, context);

  if (!isOwn) entries = settleEmptyRows(entries, ({ row }) => writtenPackage(row, columns), table, context);
  refuseBlanks(entries, namesBidders, source);
  noteUnreadColumns(rows, roles, table, context);
  noteColumns(table, columns, context);
  noteUnreadRows([...sorted.notes, ...totals], table, context);
  const stockLines = { supply: sorted.supply.at(0)?.line, reserve: sorted.reserve.at(0)?.line };
  return {
    entries,
    declared,
    listed: listedGoods,
    supply: stock.supply,
    reserve: stock.reserve,
    stockLines,
    namesBidders,
    statesLanguages: columns.language !== undefined,
  };
}
