// Sorts a matrix's rows into bids and the rest. A row that looks like a bid is never dropped unasked.
import type { ReadContext } from '../../format.ts';
import { BidNames } from '../bidNames.ts';
import { filledCells, isNumber, textOf } from '../grid.ts';
import type { Row } from '../grid.ts';
import { labelIn } from '../labels.ts';
import { COMMENT, doubtAlone, firstTextOf, repeatsHeader } from '../looseRows.ts';
import { doubtStrays, unpacked } from '../strayRows.ts';
import { rowsByKind } from '../table.ts';
import type { Table } from '../table.ts';
import { wordingOf } from '../titles.ts';
import { hasBidderInEachRow, NO_BID, packageIn } from './matrix.ts';
import type { Matrix } from './matrix.ts';

export interface MatrixRows {
  /** With the rows that are called Total, whose figures have yet to be judged. */
  readonly bids: readonly Row[];
  readonly supply: readonly Row[];
  readonly reserve: readonly Row[];
  readonly notes: readonly Row[];
}

/** An early row is one of bids above the header, and a lone row has nothing but its first cell. */
type Kind = 'bid' | 'supply' | 'reserve' | 'note' | 'early' | 'commented' | 'lone';

const valuesIn = (row: Row, { values }: Matrix): string[] =>
  values.map((column) => textOf(row, column)).filter((text) => !NO_BID.test(text));

function stockLabelOf(row: Row, matrix: Matrix): 'supply' | 'reserve' | undefined {
  const label = hasBidderInEachRow(matrix) ? labelIn(textOf(row, matrix.side)) : undefined;
  return label === 'total' ? undefined : label;
}

/** Whether the row has a name and amounts. "Auction, 2026" and "Round: , 3" are titles all the same. */
function isRowOfBids(row: Row, matrix: Matrix): boolean {
  const [name, values] = [textOf(row, matrix.side), valuesIn(row, matrix)];
  const isTitle = name.endsWith(':') || (values.length === 1 && wordingOf(name) !== undefined);
  return name !== '' && !isTitle && values.length > 0 && values.every(isNumber);
}

function kindAbove(row: Row, matrix: Matrix, { options }: ReadContext): Kind {
  const label = stockLabelOf(row, matrix);
  if (label && valuesIn(row, matrix).some(isNumber)) return label;
  if (options.headerRow !== undefined) return 'note';
  if (filledCells(row).length > 1) return isRowOfBids(row, matrix) ? 'early' : 'note';
  const parted = unpacked(row);
  return parted.cells.length > matrix.values.length && isRowOfBids(parted, matrix) ? 'lone' : 'note';
}

function kindBelow(row: Row, table: Table, matrix: Matrix): Kind {
  const name = textOf(row, matrix.side);
  if (name !== '' && filledCells(row).length === 1) return 'lone';
  if (repeatsHeader(row, table)) return 'note';
  if (COMMENT.test(name) && name.length > 2)
    return valuesIn(row, matrix).some(isNumber) ? 'commented' : 'note';
  // The row under the titles may give their units.
  const isUnits =
    name === '' && row.line - 1 === table.header?.line && !row.flaws && !/[1-9]/.test(row.cells.join());
  return isUnits ? 'note' : (stockLabelOf(row, matrix) ?? 'bid');
}

function namesIn(bids: readonly Row[], { titles }: Table, matrix: Matrix): BidNames {
  const down = bids.map((row) => textOf(row, matrix.side));
  const across = matrix.values.map((column) => titles[column]);
  const [bidders, packages] = hasBidderInEachRow(matrix) ? [down, across] : [across, down];
  return new BidNames(bidders, packages.map(packageIn));
}

/** A name alone is a bidder or a package without bids, and loses nothing. With amounts, it may be a bid. */
function withAmounts(lone: readonly Row[], bids: readonly Row[], table: Table, matrix: Matrix): Row[] {
  const numbered = lone.filter((row) => /\d/.test(firstTextOf(row)));
  if (numbered.length === 0) return [];
  const names = namesIn(bids, table, matrix);
  const shapeOf = (text: string): string => text.replace(/\d+/g, '0');
  const shapes = new Set(bids.map((row) => shapeOf(textOf(row, matrix.side))));
  const isName = (text: string): boolean => shapes.has(shapeOf(text)) || names.listsGoods(text);
  return numbered.filter((row) => !isName(firstTextOf(row)) && names.holdsAmounts(firstTextOf(row)));
}

export function sortMatrixRows(
  table: Table,
  body: readonly Row[],
  matrix: Matrix,
  context: ReadContext,
): MatrixRows {
  const above = (row: Row): Kind => kindAbove(row, matrix, context);
  const rows = rowsByKind(table, body, { above, below: (row) => kindBelow(row, table, matrix) }, context);
  const { bid: bids = [], supply = [], reserve = [], note = [], lone = [] } = rows;
  doubtStrays(rows, table, context);
  doubtAlone(withAmounts(lone, bids, table, matrix), table, context);
  return { bids, supply, reserve, notes: note.concat(lone) };
}
