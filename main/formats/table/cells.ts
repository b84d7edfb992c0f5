import { columnLetter } from '../../../shared/input/importing.ts';
import type { ReadContext } from '../format.ts';
import { placedInColumn } from '../problems.ts';
import type { Grid, Row } from './grid.ts';

/** Runs `read`. If it finds a fault, that is recorded with the cell's place, and the result is undefined. */
export type CellReader = <T>(row: Row, column: number, read: () => T) => T | undefined;

export function cellReader(grid: Grid, { findings }: ReadContext): CellReader {
  return (row, column, read) => {
    try {
      return read();
    } catch (error) {
      findings.add(grid.place(row.line), placedInColumn(columnLetter(column), error));
      return undefined;
    }
  };
}
