// Reads a table in which each cell is a bid.
import { InputError } from '../../../../shared/input/errors.ts';
import { checkCount, MOST } from '../../../../shared/input/sizeLimits.ts';
import { notationOf } from '../../decimalMark.ts';
import type { Amount } from '../../decimalMark.ts';
import { noteTaken } from '../../format.ts';
import type { ReadContext } from '../../format.ts';
import { readPackages } from '../../packages/readPackages.ts';
import { wordsIn } from '../bidNames.ts';
import { cellReader } from '../cells.ts';
import { columnAs } from '../columns.ts';
import type { Entries, Entry } from '../entry.ts';
import { isNumber, textOf } from '../grid.ts';
import type { Cell, Row } from '../grid.ts';
import { labelIn } from '../labels.ts';
import { checkCell, withMerges } from '../sheetMarks.ts';
import { givenGoods, labelOf } from '../table.ts';
import type { Table } from '../table.ts';
import { noteUnreadColumns, noteUnreadRows, withoutOverlong } from '../unread.ts';
import { hasBidderInEachRow, matrixRoles, NO_BID, packageIn } from './matrix.ts';
import type { Matrix, MatrixSource, Packages } from './matrix.ts';
import { sortMatrixRows } from './matrixRows.ts';
import { matrixStock } from './matrixStock.ts';
import { doubtSummaryColumns, doubtSummaryRows, withoutTotals } from './summaries.ts';

const isFilled = (cell: Cell | undefined): cell is Cell => Boolean(cell) && cell !== '0' && cell !== '-';

/** Refuses too many bids before any of them has taken memory. A row called Total may hold none. */
function checkBidCount(rows: readonly Row[], { side, values }: Matrix): void {
  if (rows.length * values.length <= MOST.bids) return;
  let bids = 0;
  for (const row of rows.filter((each) => !labelIn(textOf(each, side)))) {
    for (const column of values) if (isFilled(row.cells[column]) && /[1-9]/.test(textOf(row, column))) bids++;
    checkCount(bids, 'bids');
  }
}

function amountsOf(rows: readonly Row[], { values }: Matrix): Amount[] {
  return rows.flatMap(({ line, cells }) =>
    values.filter((column) => isFilled(cells[column])).map((column) => ({ line, amount: cells[column] })),
  );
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
function priceIn(row: Row, column: number, { cell, notation }: MatrixSource): number | undefined {
  const amount = row.cells[column] ?? '';
  if (NO_BID.test(String(amount))) return undefined;
  return cell(row, column, () => checkCell(row, column, true) ?? notation.read(amount, 'price'));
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
      const price = priceIn(row, column, source);
      const bidder = isBidderRow ? textOf(row, matrix.side) : table.titles[column];
      // A value of 0 says that the bidder does not want the package.
      if (!price || bidder === '') return;
      const items = packages[isBidderRow ? place : index];
      checkCount(entries.push({ row, bidder, price, items, id: '', language, exclusive: '' }), 'bids');
    });
  });
  return entries;
}

/** A first column of numbers under a good's name holds bids, and then no column names the bidders. */
function doubtSide(
  rows: readonly Row[],
  packages: Packages,
  source: MatrixSource,
  context: ReadContext,
): void {
  const { table, matrix } = source;
  const { side } = matrix;
  if (!hasBidderInEachRow(matrix) || table.chosen.has(side)) return;
  const words = new Set(wordsIn(packageIn(table.titles[side])));
  const goodWords = new Set(packages.flatMap((items = []) => items.flatMap(([good]) => wordsIn(good))));
  const holdsAmounts = rows.every((row) => isNumber(textOf(row, side)) || NO_BID.test(textOf(row, side)));
  if (words.size === 0 || !words.isSubsetOf(goodWords) || !holdsAmounts) return;
  context.findings.doubt({
    place: table.headPlace,
    cause: `${labelOf(table, side)} seems to hold bids, and then no column names the bidders; add a column "Bidder"`,
    choices: [columnAs(table, side, 'bidder')],
  });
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
  const mergeRoles = { filled: new Set([matrix.side]), asked: new Set(matrix.values) };
  const sorted = sortMatrixRows(table, withMerges(table.body, grid, mergeRoles, context), matrix, context);
  checkBidCount(sorted.bids, matrix);
  const notation = notationOf(amountsOf(sorted.bids.concat(sorted.reserve), matrix), grid, context);
  const { bids, totals } = withoutTotals(sorted.bids, table, matrix, notation.mark, context);
  doubtSummaryColumns(table, matrix, context);
  doubtSummaryRows(bids, table, matrix, context);
  const rows = withoutOverlong(bids, table, context);

  const source = { table, matrix, notation, cell: cellReader(grid, context) };
  const declared = new Set(givenGoods(context));
  const packages = packagesOf(rows, declared, source, context);
  const { supply, reserve } = matrixStock(sorted, packages, source, context);
  const entries = entriesOf(rows, packages, source);
  doubtSide(rows, packages, source, context);
  doubtLanguage(packages, source, context);

  noteLayout(matrix, context);
  noteUnreadColumns(rows, matrixRoles(table, matrix), table, context);
  noteUnreadRows(
    [...sorted.notes, ...totals].map(({ line }) => line),
    table,
    context,
  );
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
