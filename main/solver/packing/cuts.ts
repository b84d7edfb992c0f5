import type { Cut, PackingModel } from '../packingModel.ts';

/** A model's own rows, in the form of cuts. */
export function rowsOf({ capacities, starts, rows, units }: PackingModel): Cut[] {
  const result = Array.from(capacities, (capacity) => ({
    columns: [] as number[],
    units: [] as number[],
    capacity,
  }));
  for (let column = 0; column + 1 < starts.length; column++) {
    for (let k = starts[column]; k < starts[column + 1]; k++) {
      result[rows[k]].columns.push(column);
      result[rows[k]].units.push(units[k]);
    }
  }
  return result;
}

/** The model with the cuts as its last rows. */
export function withCuts(model: PackingModel, cuts: readonly Cut[]): PackingModel {
  if (cuts.length === 0) return model;
  const columnCount = model.starts.length - 1;
  const starts = new Int32Array(columnCount + 1);
  for (const { columns } of cuts) for (let k = 0; k < columns.length; k++) starts[columns[k] + 1]++;
  for (let column = 0; column < columnCount; column++) {
    starts[column + 1] += starts[column] + model.starts[column + 1] - model.starts[column];
  }
  const rows = new Int32Array(starts[columnCount]);
  const units = new Float64Array(rows.length);
  const next = starts.slice();
  for (let column = 0; column < columnCount; column++) {
    for (let k = model.starts[column]; k < model.starts[column + 1]; k++) {
      rows[next[column]] = model.rows[k];
      units[next[column]++] = model.units[k];
    }
  }
  const capacities = new Float64Array(model.capacities.length + cuts.length);
  capacities.set(model.capacities);
  cuts.forEach((cut, index) => {
    const row = model.capacities.length + index;
    capacities[row] = cut.capacity;
    for (let k = 0; k < cut.columns.length; k++) {
      rows[next[cut.columns[k]]] = row;
      units[next[cut.columns[k]]++] = cut.units[k];
    }
  });
  return { capacities, starts, rows, units, sharedRows: model.sharedRows };
}

/** How far a point lies beyond the cut, among the columns that it uses. Negative within it. */
export function depthOf({ columns, units, capacity }: Cut, levels: Float64Array): number {
  let used = 0;
  let squares = 0;
  for (let k = 0; k < columns.length; k++) {
    if (levels[columns[k]] === 0) continue;
    used += units[k] * levels[columns[k]];
    squares += units[k] * units[k];
  }
  return (used - capacity) / Math.sqrt(squares);
}
