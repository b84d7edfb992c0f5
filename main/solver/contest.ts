import { buildModel, entriesOf, fits, roomLeft } from './packingModel.ts';
import type { Entry, Packing, PackingModel } from './packingModel.ts';

/** The part of a packing problem that needs a search. */
export interface Contest {
  readonly model: PackingModel;
  readonly values: Float64Array;
  /** The whole model's column for each of the contest's. */
  readonly columns: readonly number[];
  /** Columns of positive value that nothing competes with. */
  readonly unopposed: Packing;
}

/** Drops the rows that cannot be overfilled, and the columns that are worthless, too large or unopposed. */
export function contestOf(model: PackingModel, values: Float64Array): Contest {
  const open = [...values.keys()].filter(
    (column) => values[column] > 0 && fits(model, column, model.capacities),
  );
  const capacities: number[] = [];
  const renumbered = roomLeft(model, open).map((room, row) =>
    room < 0 ? capacities.push(model.capacities[row]) - 1 : -1,
  );
  const columns: number[] = [];
  const unopposed: number[] = [];
  const matrix: Entry[][] = [];
  for (const column of open) {
    const entries = entriesOf(model, column)
      .map(([row, units]): Entry => [renumbered[row], units])
      .filter(([row]) => row >= 0);
    (entries.length > 0 ? columns : unopposed).push(column);
    if (entries.length > 0) matrix.push(entries);
  }
  return {
    model: buildModel(capacities, matrix),
    values: Float64Array.from(columns, (column) => values[column]),
    columns,
    unopposed,
  };
}
