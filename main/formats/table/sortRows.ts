// Sorts a table's rows into bids and the rest. A row that looks like a bid is never dropped unasked.
import { InputError } from '../../../shared/input/errors.ts';
import { counted } from '../../../shared/text/wording.ts';
import type { ReadContext } from '../format.ts';
import { BidNames } from './bidNames.ts';
import { hasGoods, packageTextOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { filledCells, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { labelIn } from './labels.ts';
import type { Label } from './labels.ts';
import { isLoose, settleLoose } from './looseRows.ts';
import type { LooseRows } from './looseRows.ts';
import { doubtStrays, isCommentedOut, isWholeBid, unpacked } from './strayRows.ts';
import { rowsByKind } from './table.ts';
import type { Table } from './table.ts';

const MOST_STOCK_ROWS = 100_000;

export interface SortedRows extends Record<Label, Row[]>, LooseRows {
  readonly bids: Row[];
}

/** An early row is a whole bid above the header, and a title is any other text there. */
type Kind = Label | 'bid' | 'early' | 'title' | 'commented' | 'loose';

function labelOf(row: Row, columns: Columns): Label | undefined {
  const bidder = textOf(row, columns.bidder);
  const label = labelIn(bidder || String(row.cells.find((cell) => cell !== '')));
  if (!label) return undefined;
  const isPriced = textOf(row, columns.price) !== '';
  if (bidder === '') return columns.bidder === undefined && isPriced && label !== 'total' ? undefined : label;
  // An id makes it a bid, whatever its bidder is called.
  return (isPriced || label === 'total') && textOf(row, columns.id) !== '' ? undefined : label;
}

function kindAbove(row: Row, body: readonly Row[], columns: Columns, { options }: ReadContext): Kind {
  const label = labelOf(row, columns);
  // Supplies and reserves may stand above the header, in their goods' columns.
  if (label && label !== 'total' && (columns.goods.size > 0 || hasGoods(row, columns))) return label;
  if (options.headerRow !== undefined || !isWholeBid(unpacked(row), body, columns)) return 'title';
  return filledCells(row).length > 1 ? 'early' : 'loose';
}

function kindBelow(row: Row, table: Table, columns: Columns): Kind {
  const label = labelOf(row, columns);
  // On its own, "Total" may name the bidder of the rows below.
  if (label && (label !== 'total' || filledCells(row).length > 1)) return label;
  if (isLoose(row, table, columns)) return 'loose';
  return isCommentedOut(row, columns) ? 'commented' : 'bid';
}

function checkStockRows(rows: readonly Row[], label: Label, { grid }: Table): void {
  const excess = rows.at(MOST_STOCK_ROWS);
  if (excess) throw new InputError(`${grid.place(excess.line)}: there are too many rows for the ${label}`);
}

function namesIn(bids: readonly Row[], columns: Columns): BidNames {
  return new BidNames(
    bids.map((row) => textOf(row, columns.bidder)),
    bids.map((row) => packageTextOf(row, columns)),
    columns.goods.values(),
  );
}

function noteHeader(
  titles: readonly Row[],
  { grid, header }: Table,
  { findings, options }: ReadContext,
): void {
  findings.note(
    header &&
      titles.length > 0 &&
      `The header is on ${grid.place(header.line)}. The ${counted(titles.length, 'line')} of text above it went unread.`,
    !header && options.headerRow === undefined && 'No header was found, so the first row was read as a bid.',
  );
}

export function sortRows(
  table: Table,
  body: readonly Row[],
  columns: Columns,
  context: ReadContext,
): SortedRows {
  const above = (row: Row): Kind => kindAbove(row, body, columns, context);
  const rows = rowsByKind(table, body, { above, below: (row) => kindBelow(row, table, columns) }, context);
  const { bid: bids = [], supply = [], reserve = [], total = [], title = [], loose = [] } = rows;
  checkStockRows(supply, 'supply', table);
  checkStockRows(reserve, 'reserve', table);
  // Where each bidder has a block with its own header, the first bidder stands above the first header.
  const isInBlocks = columns.bidder === undefined && loose.some((row) => filledCells(row).length > 1);
  if (isInBlocks && title.length > 0 && filledCells(title[title.length - 1]).length === 1)
    loose.unshift(...title.splice(-1));
  doubtStrays(rows, table, context);
  const names = namesIn(loose.length > 0 ? bids : [], columns);
  const { headings, notes } = settleLoose(loose, bids, names, table, columns, context);
  noteHeader(title, table, context);
  return { bids, supply, reserve, total, headings, notes };
}
