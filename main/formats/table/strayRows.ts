// A stray row has all that a bid needs, but stands above the header or in a comment.
import type { ReadContext } from '../format.ts';
import { rowsAs } from '../lineRanges.ts';
import { hasGoods, packageTextOf } from './columns.ts';
import type { Columns } from './columns.ts';
import { evidentCount } from './counts.ts';
import { filledCells, isNumber, textOf } from './grid.ts';
import type { Row } from './grid.ts';
import { COMMENT } from './looseRows.ts';
import { likewise } from './table.ts';
import type { Table } from './table.ts';

const COMPARED_ROWS = 1000;

/** A title such as "Auction, Spring sale, 2026" has a number too, but no name that the bids have. */
function isLikeBids(row: Row, body: readonly Row[], columns: Columns): boolean {
  if (columns.goods.size > 0)
    return row.cells.every((cell, column) => !columns.goods.has(column) || evidentCount(cell) !== undefined);
  const bidder = textOf(row, columns.bidder);
  const words = packageTextOf(row, columns).split(/[^\p{L}\p{N}]+/u);
  const sharesName = (other: Row): boolean =>
    (bidder !== '' && textOf(other, columns.bidder) === bidder) ||
    packageTextOf(other, columns).includes(words[0]);
  return words.every(({ length }) => length < 3) || body.slice(0, COMPARED_ROWS).some(sharesName);
}

export function isWholeBid(row: Row, body: readonly Row[], columns: Columns): boolean {
  const name = columns.bidder === undefined ? String(filledCells(row)[0]) : textOf(row, columns.bidder);
  return (
    name !== '' &&
    !name.endsWith(':') &&
    isNumber(row.cells[columns.price] ?? '') &&
    hasGoods(row, columns) &&
    isLikeBids(row, body, columns)
  );
}

/** A row of one cell as it would be under another separator. Any other row comes back as it is. */
export function unpacked(row: Row): Row {
  const [cell, other] = filledCells(row).map(String) as (string | undefined)[];
  const separator = other === undefined ? [...'\t;|,'].find((mark) => cell?.includes(mark)) : undefined;
  return cell && separator ? { ...row, cells: cell.split(separator).map((part) => part.trim()) } : row;
}

/** A bidder may be called "#", and a row with an id is a bid whatever it starts with. */
export function isCommentedOut(row: Row, columns: Columns): boolean {
  const [first] = row.cells;
  return (
    typeof first === 'string' &&
    COMMENT.test(first) &&
    (first.length > 2 || columns.bidder !== 0) &&
    textOf(row, columns.id) === ''
  );
}

function doubtStray(rows: readonly Row[], where: string, table: Table, { findings }: ReadContext): void {
  if (rows.length === 0) return;
  const lines = rows.map(({ line }) => line);
  findings.doubt({
    place: table.grid.place(lines[0]),
    line: lines[0],
    cause: `this row ${where}, and looks like a bid${likewise(table, lines)}`,
    choices: [
      { label: 'leave it out', answer: rowsAs(lines, 'ignore') },
      { label: 'it is a bid', answer: rowsAs(lines, 'bid') },
    ],
  });
}

export function doubtStrays(
  { early = [], commented = [] }: { early?: readonly Row[]; commented?: readonly Row[] },
  table: Table,
  context: ReadContext,
): void {
  doubtStray(early, 'stands above the header', table, context);
  doubtStray(commented, 'is marked as a comment', table, context);
}
