// The general form of a winner determination problem. Without further rows it is a packing, the fast case.
import type { Term } from './conditions/conditions.ts';
import { entriesOf, roomLeft } from './packingModel.ts';
import type { Packing, PackingModel } from './packingModel.ts';
import { FRACTIONAL_SLACK } from './tolerances.ts';

export type { Term };

/** The sum of the terms lies between `min` and `max`. A side that is left out is open. */
export interface Row {
  /** No column has more than one term. */
  readonly terms: readonly Term[];
  readonly min?: number;
  readonly max?: number;
}

/** A column that stands for no bid, such as whether a bidder wins (whole, from 0 to 1) or a shortfall. */
export interface HelperColumn {
  readonly kind: 'whole' | 'continuous';
  /** Both bounds are finite, so that no model is unbounded. */
  readonly min: number;
  readonly max: number;
}

/** A packing model with further rows of any kind, which may leave no way to choose the columns. */
export interface LinearModel {
  readonly packingRows: PackingModel;
  readonly rows: readonly Row[];
  /** They are numbered after the columns of `packingRows`, and have values as those do. */
  readonly helpers: readonly HelperColumn[];
}

/** How much of each column is taken, the helper columns included. */
export type Levels = Float64Array;

/** The columns of the packing rows that are taken. */
export function chosenIn({ helpers }: LinearModel, levels: Levels): Packing {
  const chosen: number[] = [];
  for (let column = 0; column < levels.length - helpers.length; column++) {
    if (levels[column] === 1) chosen.push(column);
  }
  return chosen;
}

/** The levels that take the `chosen` columns, and leave each helper column at its least. */
export function levelsOf({ packingRows, helpers }: LinearModel, chosen: Packing): Levels {
  const firstHelper = packingRows.starts.length - 1;
  const levels = new Float64Array(firstHelper + helpers.length);
  for (const column of chosen) levels[column] = 1;
  helpers.forEach(({ min }, helper) => {
    levels[firstHelper + helper] = min;
  });
  return levels;
}

/** 1 if the row's sum is too high, −1 if it is too low, and otherwise 0. Whole numbers are compared exactly. */
export function sideBroken({ terms, min = -Infinity, max = Infinity }: Row, levels: Levels): number {
  let total = 0;
  let slack = 0;
  for (const [column, coefficient] of terms) {
    const amount = coefficient * levels[column];
    total += amount;
    if (!Number.isInteger(amount)) slack += FRACTIONAL_SLACK * Math.max(Math.abs(amount), 1);
  }
  if (total > max + slack) return 1;
  return total < min - slack ? -1 : 0;
}

/** The first row that the levels break. A packing row is given with the terms of its chosen columns only. */
export function brokenRow(model: LinearModel, levels: Levels): Row | undefined {
  const { packingRows, rows } = model;
  const chosen = chosenIn(model, levels);
  const overfilled = roomLeft(packingRows, chosen).findIndex((room) => room < 0);
  if (overfilled < 0) return rows.find((row) => sideBroken(row, levels) !== 0);
  const terms = chosen.flatMap((column) =>
    entriesOf(packingRows, column)
      .filter(([row]) => row === overfilled)
      .map(([, units]): Term => [column, units]),
  );
  return { terms, max: packingRows.capacities[overfilled] };
}
