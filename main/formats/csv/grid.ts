/** A workbook's number cells are numbers. Everything else is cleaned text. */
export type Cell = string | number;

export interface Row {
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** Rows of cells, from text or from a sheet. They are visited and not kept, as there may be millions. */
export interface Grid {
  readonly separator?: string;
  place(line: number): string;
  /** Visits the rows that are not empty, until `visit` returns false. */
  scan(visit: (row: Row) => boolean): Promise<void> | void;
}

export function textOf(row: Row | undefined, column: number | undefined): string {
  return column === undefined ? '' : String(row?.cells[column] ?? '');
}

export const filledCells = (row: Row): Cell[] => row.cells.filter((cell) => cell !== '');
