// Reads a table in which each cell is a bid.
import { InputError } from '../../../shared/errors.ts';
import { checkCount } from '../../../shared/limits.ts';
import { listed, quote } from '../../../shared/wording.ts';
import { notationOf } from '../decimalMark.ts';
import { Findings } from '../findings.ts';
import { noteTaken } from '../format.ts';
import type { ReadContext } from '../format.ts';
import { rowRoles, rowsAs } from '../lineRanges.ts';
import { readPackages } from '../packages/readPackages.ts';
import { cellReader } from './cells.ts';
import { columnAs } from './columns.ts';
import type { Entries, Entry } from './entry.ts';
import { filledCells, textOf } from './grid.ts';
import type { Cell, Row } from './grid.ts';
import { isNumber } from './header.ts';
import { labelIn } from './labels.ts';
import { matrixRoles, NO_BID, packageIn } from './matrixShape.ts';
import type { Matrix } from './matrixShape.ts';
import { checkCell, withMerges } from './sheetMarks.ts';
import { noteUnreadRows } from './sortRows.ts';
import { givenGoods, labelOf } from './table.ts';
import type { Table } from './table.ts';
import { wordsOf } from './titles.ts';

/** Whether a row's cells are the sums of the other rows'. */
function isSumOf(
  row: Row,
  others: readonly Row[],
  values: readonly number[],
  valueOf: (cell: Cell) => number,
): boolean {
  return values.every((column) => {
    const total = others.reduce((sum, other) => sum + valueOf(other.cells[column] ?? ''), 0);
    return Math.abs(total - valueOf(row.cells[column] ?? '')) <= 1e-4 * total;
  });
}

const SUMMARY =
  /^(high(est)?|low(est)?|best|top|max(imum)?|min(imum)?|average|avg|mean|median|sum|budget|limit|synergy|premium|discount|reserve|reservation|second|winning|winner|surplus|count)( (bid|value|price|highest)s?)?$/;

/** Asks about each row and column that may sum up the others, and about hidden columns. */
function doubtSummaries(
  table: Table,
  { side, values }: Matrix,
  rows: readonly Row[],
  { findings, options }: ReadContext,
): void {
  for (const column of values.filter((each) => !table.chosen.has(each))) {
    const isHidden = table.grid.marks?.hiddenColumns.has(column);
    if (!isHidden && !SUMMARY.test(wordsOf(table.titles[column]))) continue;
    findings.doubt({
      place: table.headPlace,
      cause: `the column ${labelOf(table, column)} ${isHidden ? 'is hidden, so its bids may not count' : 'may hold no bids'}`,
      choices: [
        { ...columnAs(table, column, 'price'), label: 'it holds bids' },
        columnAs(table, column, 'ignore'),
      ],
    });
  }
  const roleOf = rowRoles(options);
  for (const row of rows.filter(({ line }) => !roleOf(line))) {
    const [{ line }, name] = [row, textOf(row, side)];
    if (!SUMMARY.test(wordsOf(name))) continue;
    findings.doubt({
      place: table.grid.place(line),
      line,
      cause: `the row ${quote(name)} may hold no bids`,
      choices: [
        { label: 'it holds bids', answer: rowsAs([line], 'bid') },
        { label: 'leave it out', answer: rowsAs([line], 'ignore') },
      ],
    });
  }
}

export function readMatrix(table: Table, matrix: Matrix, context: ReadContext): Entries {
  const { grid, titles } = table;
  const header = table.header as Row;
  const { layout, side, values } = matrix;
  const { findings, options } = context;
  const isAcross = layout === 'bidders-by-packages';
  const cell = cellReader(grid, context);
  const body = withMerges(table.body, grid, { filled: new Set([side]), asked: new Set(values) }, context);
  const filled = body.filter((row) => filledCells(row).length > 1 || textOf(row, side) === '');
  const amounts = filled.flatMap(({ line, cells }) =>
    values.slice(0, cells.length).map((column) => ({ line, amount: cells[column] ?? '' })),
  );
  checkCount(amounts.length / 10, 'bids');
  const notation = notationOf(amounts, grid, context);
  const valueOf = (amount: Cell): number =>
    isNumber(amount) ? (new Findings().at('', () => notation.read(amount, 'total')) ?? 0) : 0;
  const labelOfRow = (row: Row): ReturnType<typeof labelIn> =>
    rowRoles(options)(row.line) ? undefined : labelIn(textOf(row, side));
  const unlabelled = filled.filter((row) => !labelOfRow(row));
  const isTotal = (row: Row): boolean =>
    labelOfRow(row) === 'total' && isSumOf(row, unlabelled, values, valueOf);
  const totals = new Set(filled.filter(labelOfRow).slice(0, 20).filter(isTotal));
  const stocked = filled.filter(
    (row) => isAcross && labelOfRow(row) !== undefined && labelOfRow(row) !== 'total',
  );
  const rows = filled.filter((row) => !totals.has(row) && !stocked.includes(row));
  doubtSummaries(table, matrix, rows, context);

  const named = isAcross
    ? values.map((column) => ({ row: header, column }))
    : rows.map((row) => ({ row, column: side }));
  const texts = named.map(
    ({ row, column }) =>
      cell(row, column, () => checkCell(row, column) ?? packageIn(textOf(row, column))) ?? '{}',
  );
  const declared = new Set(givenGoods(context));
  const packages = readPackages(
    {
      texts,
      declared,
      lineOf: (index) => (isAcross ? header.line : rows[index].line),
      place: (line) => grid.place(line),
    },
    context,
  ).map((items, index) =>
    cell(named[index].row, named[index].column, () => {
      if (items instanceof InputError) throw items;
      if (texts[index] === '') throw new InputError('the package is missing');
      return items;
    }),
  );

  const stock = { supply: new Map<string, number>(), reserve: new Map<string, number>() };
  const entries: Entry[] = [];
  const read = (row: Row, column: number, what: string): number | undefined => {
    const amount = row.cells[column] ?? '';
    return NO_BID.test(String(amount))
      ? undefined
      : cell(row, column, () => checkCell(row, column, true) ?? notation.read(amount, what));
  };
  for (const row of stocked) {
    const kind = labelOfRow(row) === 'supply' ? 'supply' : 'reserve';
    values.forEach((column, place) => {
      const [value, items] = [read(row, column, kind), packages[place] ?? []];
      if (value !== undefined && items.length === 1 && items[0][1] === 1) stock[kind].set(items[0][0], value);
    });
  }
  rows.forEach((row, index) => {
    cell(row, side, () => {
      if (isAcross) checkCell(row, side);
      if (isAcross && textOf(row, side) === '') throw new InputError('the bidder is empty');
      if (grid.separator !== undefined && row.cells.slice(titles.length).some((each) => each !== ''))
        throw new InputError(
          `there are more cells than the header's ${titles.length}; put quotes around a cell that holds ${quote(grid.separator)}`,
        );
    });
    values.forEach((column, place) => {
      const price = read(row, column, 'price');
      const bidder = isAcross ? textOf(row, side) : titles[column];
      // A value of 0 says that the bidder does not want the package.
      if (price && bidder !== '')
        checkCount(
          entries.push({
            row,
            bidder,
            price,
            items: packages[isAcross ? place : index],
            id: '',
            language: isAcross ? textOf(row, matrix.language) : '',
            exclusive: '',
          }),
          'bids',
        );
    });
  });

  noteTaken(context, { layout });
  const unread = [...titles.keys()].filter(
    (column) =>
      matrixRoles(table, matrix)[column] === 'ignore' && rows.some((row) => textOf(row, column) !== ''),
  );
  findings.note(
    `Each cell was read as a bid of its ${isAcross ? 'row' : 'column'}'s bidder for its ${isAcross ? 'column' : 'row'}'s package. A blank or a 0 is no bid.`,
    unread.length > 0 &&
      `These columns went unread: ${listed(unread.map((column) => labelOf(table, column)))}.`,
  );
  noteUnreadRows(
    [
      ...table.above,
      ...body.filter((row) => filledCells(row).length === 1 && textOf(row, side) !== ''),
      ...totals,
    ].map(({ line }) => line),
    table,
    context,
  );

  if (
    options.language === undefined &&
    matrix.language === undefined &&
    packages.every((items) => (items?.length ?? 0) <= 1) &&
    new Set(packages.map((items) => items?.at(0)?.[0])).size > 1 &&
    packages.every((items) => (items?.at(0)?.[1] ?? 1) === 1)
  )
    findings.doubt({
      place: table.headPlace,
      cause: 'the table values single goods only, so it is not clear whether a bidder may win several',
      choices: [
        { label: 'a bidder wins one good at most (XOR)', answer: { language: 'xor' } },
        { label: 'a bidder may win several, and its values add up (OR)', answer: { language: 'or' } },
      ],
    });
  return {
    entries,
    declared,
    listed: [],
    ...stock,
    stockLines: {},
    namesBidders: true,
    statesLanguages: matrix.language !== undefined,
  };
}
