import type { Auction } from '../../shared/auction/auction.ts';
import { InputError } from '../../shared/input/errors.ts';

export type Cells = Readonly<Partial<Record<string, string>>>;

/** Typed cells for the row at `index`, or for a new row. */
export interface Entry {
  readonly index?: number;
  readonly cells: Cells;
  /** Where it was among the copied rows, from 1. */
  readonly row?: number;
  /** Its names are already settled, so one that differs only in case or spacing is another. */
  readonly exact?: boolean;
}

export interface SheetColumn<Row> {
  readonly key: string;
  readonly title: string;
  /** Other titles that a pasted header may give it, in lower case. */
  readonly aliases?: readonly string[];
  /** Left out for the column that takes the rest. */
  readonly width?: number;
  /** What an editor starts with, and a filter searches. */
  readonly text: (row: Row) => string;
  /** For a column that sorts and exports as numbers. A cell whose text is blank has no number. */
  readonly number?: (row: Row) => number;
  readonly money?: boolean;
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly picksPackage?: boolean;
  readonly readOnly?: boolean;
}

/** One of an auction's lists, as rows of text. */
export interface Sheet<Row> {
  readonly title: string;
  readonly noun: string;
  /** Its rows follow from the rest of the auction, so there is no blank row for adding one. */
  readonly closed?: boolean;
  columnsOf(auction: Auction): readonly SheetColumn<Row>[];
  rowsOf(auction: Auction): readonly Row[];
  keyOf(row: Row): string;
  /** Names a row by what it holds, since the grid does not number its rows. */
  describe(row: Row): string;
  /** What a copy of the row needs besides its cells to mean the same in another auction. */
  contextOf?(row: Row, auction: Auction): Cells;
  /** All or nothing: throws a `CellError` for the first cell that is wrong. */
  write(auction: Auction, entries: readonly Entry[]): Auction;
  remove(auction: Auction, rows: ReadonlySet<Row>): Auction;
}

export class CellError extends Error {
  readonly entry: number;
  readonly column: string;
  /** Every good that the entries name and the auction lacks, if that is the fault. */
  readonly unknownGoods: readonly string[];

  constructor(entry: number, column: string, message: string, unknownGoods: readonly string[] = []) {
    super(message);
    this.entry = entry;
    this.column = column;
    this.unknownGoods = unknownGoods;
  }
}

/** Reads a cell if it was typed, and otherwise keeps `current`. A cell that has neither is read as empty. */
export type ReadCell = <T>(column: string, current: T | undefined, parse: (text: string) => T) => T;

export function cellReader(cells: Cells, entry: number): ReadCell {
  return (column, current, parse) => {
    const text = cells[column];
    try {
      return text === undefined && current !== undefined ? current : parse(text ?? '');
    } catch (error) {
      throw error instanceof InputError ? new CellError(entry, column, error.message) : error;
    }
  };
}

/** Runs a check of the whole auction after an edit, and blames any fault on the last cell that was typed. */
export function blamingEntries(entries: readonly Entry[], check: () => void): void {
  const cells = entries.at(-1)?.cells ?? {};
  cellReader(cells, entries.length - 1)(Object.keys(cells).at(-1) ?? '', undefined, check);
}
