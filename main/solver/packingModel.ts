import type { UnsoldPlace } from '../../shared/auction/auction.ts';
import { conditionBeside, obeys } from './conditions/conditions.ts';
import type { Condition } from './conditions/conditions.ts';

/**
 * Choose whole columns so that no row's units exceed its capacity. The matrix is column-wise: column j
 * uses `units[k]` of row `rows[k]` for k from `starts[j]` up to `starts[j + 1]`. Prices are kept apart,
 * because marginal economies and blocking coalitions are the same model under other values.
 */
export interface PackingModel {
  readonly capacities: Float64Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
  readonly units: Float64Array;
  /** The rows before this are goods and caps. Each later one holds among the bids of a single bidder. */
  readonly sharedRows: number;
  /** Further rows of any kind. The searches know nothing of them, and get such a model through `anyModel`. */
  readonly conditions?: readonly Condition[];
  /** For an assignment stage, whose columns are places in a band. Its packing rows do not say which of them overlap. */
  readonly band?: BandLayout;
  /** Its values are mostly negative, and its conditions require the demand to be covered. */
  readonly isTender?: boolean;
}

/** The winners that a band must hold, and the place that each column stands for. Blocks count from 0. */
export interface BandLayout {
  readonly blocks: number;
  readonly unsold: UnsoldPlace;
  /** By winner. */
  readonly lots: readonly number[];
  readonly places: readonly { readonly winner: number; readonly first: number }[];
}

/** Whether the packing rows say everything, so that any part of a packing is a packing and parts can be mixed. */
export function isPlainPacking({ conditions, band }: PackingModel): boolean {
  return !conditions && !band;
}

export type Entry = readonly [row: number, units: number];

/** The chosen columns, in ascending order. */
export type Packing = readonly number[];

/** A further row that every packing of a model satisfies, whatever the values. Its numbers are whole. */
export interface Cut {
  /** Ascending. */
  readonly columns: readonly number[];
  readonly units: readonly number[];
  readonly capacity: number;
}

/** The value that keeps a column out of every packing. */
export const BARRED = -Infinity;

export function buildModel(
  capacities: readonly number[],
  columns: readonly (readonly Entry[])[],
  sharedRows = capacities.length,
): PackingModel {
  const starts = new Int32Array(columns.length + 1);
  columns.forEach((entries, column) => (starts[column + 1] = starts[column] + entries.length));
  const rows = new Int32Array(starts[columns.length]);
  const units = new Float64Array(rows.length);
  let next = 0;
  for (const entries of columns) {
    for (const entry of entries) [rows[next], units[next++]] = entry;
  }
  return { capacities: Float64Array.from(capacities), starts, rows, units, sharedRows };
}

export function entriesOf({ starts, rows, units }: PackingModel, column: number): Entry[] {
  const entries: Entry[] = [];
  for (let k = starts[column]; k < starts[column + 1]; k++) entries.push([rows[k], units[k]]);
  return entries;
}

export function ascending(columns: Iterable<number>): number[] {
  return Array.from(Int32Array.from(columns).sort());
}

export function valueOf(packing: Packing, values: Float64Array): number {
  return packing.reduce((total, column) => total + values[column], 0);
}

export function fits({ starts, rows, units }: PackingModel, column: number, room: Float64Array): boolean {
  for (let k = starts[column]; k < starts[column + 1]; k++) if (units[k] > room[rows[k]]) return false;
  return true;
}

/** A count of −1 gives the column's units back. */
export function take(
  { starts, rows, units }: PackingModel,
  column: number,
  room: Float64Array,
  count = 1,
): void {
  for (let k = starts[column]; k < starts[column + 1]; k++) room[rows[k]] -= count * units[k];
}

/** Takes each column in turn, if it still fits. */
export function packInTurn(
  model: PackingModel,
  order: ArrayLike<number>,
  room: Float64Array = model.capacities.slice(),
): Packing {
  const taken: number[] = [];
  for (let next = 0; next < order.length; next++) {
    if (!fits(model, order[next], room)) continue;
    take(model, order[next], room);
    taken.push(order[next]);
  }
  return ascending(taken);
}

/** Each row's capacity less what the columns use: negative where they overfill it. */
export function roomLeft(model: PackingModel, columns: Packing): Float64Array {
  const room = model.capacities.slice();
  for (const column of columns) take(model, column, room);
  return room;
}

/** The model that is left for the other columns once these are taken, and its values with those barred that cannot join. */
export function beside(
  model: PackingModel,
  values: Float64Array,
  taken: Packing,
): { model: PackingModel; values: Float64Array } {
  const [capacities, chosen] = [roomLeft(model, taken), new Set(taken)];
  const conditions = model.conditions?.map((condition) => conditionBeside(condition, chosen));
  return {
    model: { ...model, capacities, conditions },
    values: values.map((value, column) =>
      !chosen.has(column) && fits(model, column, capacities) ? value : BARRED,
    ),
  };
}

/** Each column costs a look at every condition, so only those are tried that a search leaves out for adding nothing. */
function withIdleColumns(model: PackingModel, values: Float64Array, packing: Packing): Packing {
  const [filled, room] = [[...packing], roomLeft(model, packing)];
  values.forEach((value, column) => {
    if (value !== 0 || !fits(model, column, room) || packing.includes(column)) return;
    if (!obeys(model.conditions, [...filled, column])) return;
    take(model, column, room);
    filled.push(column);
  });
  return ascending(filled);
}

/** Adds whatever still fits and is worth zero or more, by value over the root of its size. */
export function fillGreedily(model: PackingModel, values: Float64Array, packing: Packing): Packing {
  if (model.conditions) return withIdleColumns(model, values, packing);
  const { capacities, starts, rows, units } = model;
  const room = roomLeft(model, packing);
  const chosen = new Set(packing);
  const open: number[] = [];
  const scores = new Float64Array(values.length);
  for (let column = 0; column < values.length; column++) {
    if (values[column] < 0 || !fits(model, column, room) || chosen.has(column)) continue;
    let size = 0;
    for (let k = starts[column]; k < starts[column + 1]; k++) size += units[k] / capacities[rows[k]];
    open.push(column);
    scores[column] = values[column] / Math.sqrt(size || 1);
  }
  open.sort((a, b) => scores[b] - scores[a]);
  return ascending([...packing, ...packInTurn(model, open, room)]);
}

/**
 * A bound on any packing's value that needs no search. Each column is charged to its most contested row,
 * and a row yields no more than its columns together, nor than its capacity at their best rate.
 */
export function quickBound(model: PackingModel, values: Float64Array): number {
  const { capacities, starts, rows, units } = model;
  const open = [...values.keys()].filter((column) => values[column] > 0);
  const demand = new Float64Array(capacities.length);
  for (const column of open) {
    for (let k = starts[column]; k < starts[column + 1]; k++)
      demand[rows[k]] += (values[column] * units[k]) / capacities[rows[k]];
  }
  const total = new Float64Array(capacities.length);
  const bestRate = new Float64Array(capacities.length);
  let bound = 0;
  for (const column of open) {
    let charged = starts[column];
    if (charged === starts[column + 1]) {
      bound += values[column];
      continue;
    }
    for (let k = charged + 1; k < starts[column + 1]; k++) {
      const share = units[k] / capacities[rows[k]] - units[charged] / capacities[rows[charged]];
      if (share > 0 || (share === 0 && demand[rows[k]] > demand[rows[charged]])) charged = k;
    }
    total[rows[charged]] += values[column];
    bestRate[rows[charged]] = Math.max(bestRate[rows[charged]], values[column] / units[charged]);
  }
  return total.reduce((sum, value, row) => sum + Math.min(value, bestRate[row] * capacities[row]), bound);
}
