import type { ReadOptions } from '../../../shared/importing.ts';
import { writtenNumber } from '../../../shared/numberText.ts';
import { filledCells } from './grid.ts';
import type { Cell, Row } from './grid.ts';
import { sameTitle, wordingOf } from './titles.ts';

const HEAD_ROWS = 200;
const HEAD_CELLS = 1_000_000;

/** The start of a grid, from which its header is told. */
export interface Head {
  readonly rows: readonly Row[];
  readonly header?: Row;
  /** How many of the bidder, the price and the package the best row names. */
  readonly named: number;
  readonly width: number;
}

export const isNumber = (cell: Cell): boolean =>
  typeof cell === 'number' ||
  (/[\d０-９]/.test(cell) && (writtenNumber(cell, '.') ?? writtenNumber(cell, ',')) !== undefined);

function namedBy(row: Row, { column = [] }: ReadOptions): number {
  if (filledCells(row).length < 2) return 0;
  const roles = new Set<string | undefined>(
    row.cells.map(
      (cell) => column.findLast(([title]) => sameTitle(title, cell))?.[1] ?? wordingOf(String(cell)),
    ),
  );
  const has = (...wordings: string[]): boolean => wordings.some((wording) => roles.has(wording));
  const [bidder, price] = [has('bidder', 'name', 'supplier'), has('price', 'unit-price', 'bid', 'cost')];
  if (bidder && price) return 3;
  return Number(bidder || (has('bid', 'id') && has('price'))) + Number(price) + Number(has('package'));
}

/** Collects the rows among which the header is sought. `take` says whether it wants more. */
export function headCollector({ headerRow = 0 }: ReadOptions): { rows: Row[]; take: (row: Row) => boolean } {
  const rows: Row[] = [];
  let cells = 0;
  const take = (row: Row): boolean =>
    row.line < headerRow || (rows.push(row) < HEAD_ROWS && (cells += row.cells.length) < HEAD_CELLS);
  return { rows, take };
}

const extentOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** Finds the header, under any titles. */
export function headOf(all: readonly Row[], options: ReadOptions): Head {
  const { headerRow } = options;
  const { rows, take } = headCollector(options);
  all.every(take);
  const names = rows.map((row) => namedBy(row, options));
  const named = Math.max(0, ...names);
  const widths = rows.map((row) => filledCells(row).length);
  const width = Math.max(0, ...widths);
  const head = (header: Row | undefined): Head => ({ rows, named, width, header });
  if (headerRow !== undefined) return head(rows.find((row) => row.line === headerRow));
  // A title such as "Bidder:, Price:" is narrower than the header below it.
  if (named > 1)
    return head(
      rows.find((_, index) => names[index] === named && widths[index] > 2) ?? rows[names.indexOf(named)],
    );
  // The header of a table of bidders by packages may leave its corner blank.
  const extent = Math.max(0, ...rows.map(extentOf));
  const widest = rows.findIndex(
    (row, index) =>
      widths[index] === width ||
      (widths[index] > 1 &&
        widths[index] >= Math.min(width - 1, extent - 1) &&
        extentOf(row) === extent &&
        (row.cells[0] === '' || names[index] > 0)),
  );
  const row = rows[widest] as Row | undefined;
  const hasBlankCorner = row?.cells[0] === '' && rows.some(({ cells }) => cells[0] !== '');
  return head(row && (names[widest] > 0 || hasBlankCorner || !row.cells.some(isNumber)) ? row : undefined);
}
