import { InputError } from '../../../shared/errors.ts';
import type { ReadOptions } from '../../../shared/importing.ts';
import { writtenNumber } from '../../../shared/numberText.ts';
import { roleOf, sameTitle } from './columns.ts';
import { filledCells } from './grid.ts';
import type { Cell, Grid, Row } from './grid.ts';

const HEAD_ROWS = 200;
const HEAD_CELLS = 1_000_000;

/** The start of a grid, from which its layout is told. */
export interface Head {
  readonly grid: Grid;
  readonly rows: readonly Row[];
  readonly header?: Row;
  /** How many of the bidder, the price and the package the best row names. */
  readonly named: number;
  readonly width: number;
}

export const isNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || (writtenNumber(cell, '.') ?? writtenNumber(cell, ',')) !== undefined;

function namedBy({ cells }: Row, { column = [] }: ReadOptions): number {
  const roles = new Set(
    cells.map((cell) => column.find(([title]) => sameTitle(title, cell))?.[1] ?? roleOf(String(cell))),
  );
  const [bidder, price] = [roles.has('bidder') || roles.has('name'), roles.has('price') || roles.has('bid')];
  return bidder && price ? 3 : Number(bidder) + Number(price) + Number(roles.has('package'));
}

/** Finds the header, under any titles. */
export async function headOf(grid: Grid, options: ReadOptions): Promise<Head> {
  const { headerRow } = options;
  const rows: Row[] = [];
  let cells = 0;
  try {
    await grid.scan(
      (row) =>
        row.line < (headerRow ?? 0) ||
        (rows.push(row) < HEAD_ROWS && (cells += row.cells.length) < HEAD_CELLS),
    );
  } catch (error) {
    // A wrong separator breaks quotes. A true fault is met again when the rows are read.
    if (!(error instanceof InputError) || grid.separator === undefined) throw error;
  }
  const names = rows.map((row) => namedBy(row, options));
  const named = Math.max(0, ...names);
  const widths = rows.map((row) => filledCells(row).length);
  const width = Math.max(0, ...widths);
  if (headerRow !== undefined)
    return { grid, rows, named, width, header: rows.find((row) => row.line === headerRow) };
  if (named > 1) {
    // A title such as "Bidder:, Price:" is narrower than the header below it.
    const header =
      rows.find((_, index) => names[index] === named && widths[index] > 2) ?? rows[names.indexOf(named)];
    return { grid, rows, named, width, header };
  }
  const widest = widths.indexOf(width);
  const isHeader = widest >= 0 && (names[widest] > 0 || !rows[widest].cells.some(isNumber));
  return { grid, rows, named, width, header: isHeader ? rows[widest] : undefined };
}
