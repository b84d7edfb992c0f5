import { writtenNumber } from '../../../shared/numbers/numberText.ts';
import type { DecimalMark } from '../../../shared/numbers/numberText.ts';

/** A workbook's number cells are numbers. Everything else is cleaned text. */
export type Cell = string | number;

/** Why a workbook's cell may not hold what its author typed or meant. */
export type Flaw = 'date' | 'error' | 'uncalculated';

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
  /** By column. The cell itself then holds text, such as 2026-03-04, #N/A or =B2*2. */
  readonly flaws?: ReadonlyMap<number, Flaw>;
  /** Why the line could not be parted into cells. It then has none. */
  readonly fault?: string;
}

/** A block of merged cells, whose value stands in its first cell. Both ends are included. */
export interface Merge {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly firstColumn: number;
  readonly lastColumn: number;
}

/** What a sheet shows and its cells do not say. It is complete once a scan has reached the sheet's end. */
export interface SheetMarks {
  readonly merges: readonly Merge[];
  readonly hiddenColumns: ReadonlySet<number>;
  readonly hiddenLines: ReadonlySet<number>;
}

/** Rows of cells, from text or from a sheet. Lines count from 1, and columns from 0. */
export interface Grid {
  readonly separator?: string;
  readonly marks?: SheetMarks;
  place(line: number): string;
  /** Visits the rows that are not empty, until `visit` returns false. */
  scan(visit: (row: Row) => boolean): Promise<void> | void;
}

export function textOf(row: Row | undefined, column: number | undefined): string {
  return column === undefined ? '' : String(row?.cells[column] ?? '');
}

export const filledCells = (row: Row): Cell[] => row.cells.filter((cell) => cell !== '');

/** Undefined where the cell holds no number. */
export function numberIn({ cells }: Row, column: number, mark: DecimalMark): number | undefined {
  const cell = cells[column] ?? '';
  return typeof cell === 'number' ? cell : writtenNumber(cell, mark);
}

export const byLine = (a: Row, b: Row): number => a.line - b.line;

export const isNumber = (cell: Cell): boolean =>
  typeof cell === 'number' ||
  (/[\d０-９]/.test(cell) && (writtenNumber(cell, '.') ?? writtenNumber(cell, ',')) !== undefined);

/** The rows that pass the test. Where all do, as is usual, a long list is not copied. */
export function rowsWhere(rows: readonly Row[], test: (row: Row) => boolean): readonly Row[] {
  return rows.every(test) ? rows : rows.filter(test);
}
