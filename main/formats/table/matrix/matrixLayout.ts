// Reads a table in which each cell is a bid.
import type { Package } from '../../../../shared/auction.ts';
import { InputError } from '../../../../shared/errors.ts';
import { checkCount } from '../../../../shared/limits.ts';
import { notationOf } from '../../decimalMark.ts';
import type { Amount, Notation } from '../../decimalMark.ts';
import { noteTaken } from '../../format.ts';
import type { ReadContext } from '../../format.ts';
import { readPackages } from '../../packages/readPackages.ts';
import { cellReader } from '../cells.ts';
import type { CellReader } from '../cells.ts';
import type { Entries, Entry } from '../entry.ts';
import { filledCells, textOf } from '../grid.ts';
import type { Row } from '../grid.ts';
import { checkCell, withMerges } from '../sheetMarks.ts';
import { givenGoods } from '../table.ts';
import type { Table } from '../table.ts';
import { noteUnreadColumns, noteUnreadRows, withoutOverlong } from '../unread.ts';
import { hasBidderInEachRow, matrixRoles, NO_BID, packageIn } from './matrix.ts';
import type { Matrix } from './matrix.ts';
import { doubtSummaries, sortMatrixRows } from './matrixRows.ts';

interface MatrixSource {
  readonly table: Table;
  readonly matrix: Matrix;
  readonly cell: CellReader;
  readonly notation: Notation;
}

/** One for each column of values, or one for each row. A faulty package is undefined. */
type Packages = readonly (Package | undefined)[];

function amountsOf(rows: readonly Row[], { values }: Matrix): Amount[] {
  const amounts = rows.flatMap(({ line, cells }) =>
    values.slice(0, cells.length).map((column) => ({ line, amount: cells[column] ?? '' })),
  );
  checkCount(amounts.length / 10, 'bids');
  return amounts;
}

function packagesOf(
  rows: readonly Row[],
  declared: ReadonlySet<string>,
  { table, matrix, cell }: MatrixSource,
  context: ReadContext,
): Packages {
  const places = hasBidderInEachRow(matrix)
    ? matrix.values.map((column) => ({ row: table.header as Row, column }))
    : rows.map((row) => ({ row, column: matrix.side }));
  const texts = places.map(
    ({ row, column }) =>
      cell(row, column, () => checkCell(row, column) ?? packageIn(textOf(row, column))) ?? '{}',
  );
  const lineOf = (index: number): number => places[index].row.line;
  const place = (line: number): string => table.grid.place(line);
  return readPackages({ texts, declared, lineOf, place }, context).map((items, index) =>
    cell(places[index].row, places[index].column, () => {
      if (items instanceof InputError) throw items;
      if (texts[index] === '') throw new InputError('the package is missing');
      return items;
    }),
  );
}

/** Undefined where the cell is blank or faulty. */
function amountIn(
  row: Row,
  column: number,
  what: string,
  { cell, notation }: MatrixSource,
): number | undefined {
  const amount = row.cells[column] ?? '';
  if (NO_BID.test(String(amount))) return undefined;
  return cell(row, column, () => checkCell(row, column, true) ?? notation.read(amount, what));
}

/** The supplies or the reserves that these rows give in the columns of single goods. */
function stockIn(
  rows: readonly Row[],
  kind: string,
  packages: Packages,
  source: MatrixSource,
): Map<string, number> {
  const stock = new Map<string, number>();
  for (const row of rows) {
    source.matrix.values.forEach((column, place) => {
      const [value, items] = [amountIn(row, column, kind, source), packages[place] ?? []];
      if (value !== undefined && items.length === 1 && items[0][1] === 1) stock.set(items[0][0], value);
    });
  }
  return stock;
}

function checkBidder(row: Row, column: number): void {
  checkCell(row, column);
  if (textOf(row, column) === '') throw new InputError('the bidder is empty');
}

function entriesOf(rows: readonly Row[], packages: Packages, source: MatrixSource): Entry[] {
  const { table, matrix, cell } = source;
  const isBidderRow = hasBidderInEachRow(matrix);
  const entries: Entry[] = [];
  rows.forEach((row, index) => {
    if (isBidderRow) cell(row, matrix.side, () => checkBidder(row, matrix.side));
    const language = isBidderRow ? textOf(row, matrix.language) : '';
    matrix.values.forEach((column, place) => {
      const price = amountIn(row, column, 'price', source);
      const bidder = isBidderRow ? textOf(row, matrix.side) : table.titles[column];
      // A value of 0 says that the bidder does not want the package.
      if (!price || bidder === '') return;
      const items = packages[isBidderRow ? place : index];
      checkCount(entries.push({ row, bidder, price, items, id: '', language, exclusive: '' }), 'bids');
    });
  });
  return entries;
}

/** Values for single goods alone may be alternatives, or may add up. */
function doubtLanguage(packages: Packages, { table, matrix }: MatrixSource, context: ReadContext): void {
  if (context.options.language !== undefined || matrix.language !== undefined) return;
  const areSingle = packages.every(
    (items = []) => items.length <= 1 && items.every(([, units]) => units === 1),
  );
  if (!areSingle || new Set(packages.map((items) => items?.at(0)?.[0])).size < 2) return;
  context.findings.doubt({
    place: table.headPlace,
    cause: 'the table values single goods only, so it is not clear whether a bidder may win several',
    choices: [
      { label: 'a bidder wins one good at most (XOR)', answer: { language: 'xor' } },
      { label: 'a bidder may win several, and its values add up (OR)', answer: { language: 'or' } },
    ],
  });
}

function noteLayout(matrix: Matrix, context: ReadContext): void {
  const [ofBidder, ofPackage] = hasBidderInEachRow(matrix) ? ['row', 'column'] : ['column', 'row'];
  noteTaken(context, { layout: matrix.layout });
  context.findings.note(
    `Each cell was read as a bid of its ${ofBidder}'s bidder for its ${ofPackage}'s package. A blank or a 0 is no bid.`,
  );
}

export function readMatrix(table: Table, matrix: Matrix, context: ReadContext): Entries {
  const { grid } = table;
  const { side, values } = matrix;
  const body = withMerges(table.body, grid, { filled: new Set([side]), asked: new Set(values) }, context);
  const isLoose = (row: Row): boolean => filledCells(row).length === 1 && textOf(row, side) !== '';
  const filled = body.filter((row) => !isLoose(row));
  const notation = notationOf(amountsOf(filled, matrix), grid, context);
  const sorted = sortMatrixRows(filled, matrix, notation, context);
  doubtSummaries(table, matrix, sorted.bids, context);
  const rows = withoutOverlong(sorted.bids, table, context);

  const source = { table, matrix, notation, cell: cellReader(grid, context) };
  const declared = new Set(givenGoods(context));
  const packages = packagesOf(rows, declared, source, context);
  const supply = stockIn(sorted.supply, 'supply', packages, source);
  const reserve = stockIn(sorted.reserve, 'reserve', packages, source);
  const entries = entriesOf(rows, packages, source);

  noteLayout(matrix, context);
  noteUnreadColumns(rows, matrixRoles(table, matrix), table, context);
  noteUnreadRows(
    [...table.above, ...body.filter(isLoose), ...sorted.total].map(({ line }) => line),
    table,
    context,
  );
  doubtLanguage(packages, source, context);
  const statesLanguages = matrix.language !== undefined;
  return {
    entries,
    declared,
    listed: [],
    supply,
    reserve,
    stockLines: {},
    namesBidders: true,
    statesLanguages,
  };
}
