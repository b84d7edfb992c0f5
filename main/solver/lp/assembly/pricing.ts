// Dual steepest-edge pricing. A slack's weight is estimated, as if the rows of the inverse were orthogonal.
import { charge } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';

const PRIMAL_TOLERANCE: f64 = 1e-8;

/** Puts into `amounts` the weights of the first `count` rows of `indices`, less one, row by row. */
function weighByRows(program: Program, count: i32): void {
  const places = program.places;
  const weights = program.weights;
  const columns = program.rowColumns;
  const units = program.rowUnits;
  for (let next = 0; next < count; next++) {
    const row = scratch.indices[next];
    let weight: f64 = 0;
    for (let k = program.rowStarts[row], end = program.rowStarts[row + 1]; k < end; k++) {
      const place = places[columns[k]];
      if (place >= 0) weight += units[k] * units[k] * weights[place];
    }
    scratch.amounts[row] = weight;
  }
}

/** The same for every row, from the basic columns, which is less work where rows are long. */
function weighByColumns(program: Program): void {
  const sums = scratch.amounts;
  const starts = program.columnStarts;
  const rows = program.columnRows;
  const units = program.columnUnits;
  sums.clear(program.rows);
  for (let place = 0, order = program.order; place < order; place++) {
    const column = program.basics[place];
    const weight = program.weights[place];
    for (let k = starts[column], end = starts[column + 1]; k < end; k++) {
      sums[rows[k]] += units[k] * units[k] * weight;
    }
  }
}

/** The basic variable that is furthest outside its bounds along its edge, or −1. */
export function chooseLeaving(program: Program): i32 {
  const levels = program.levels;
  const places = program.places;
  const weights = program.weights;
  const basics = program.basics;
  const lower = program.lower;
  const upper = program.upper;
  const first = program.columns;
  let leaving = -1;
  let steepest: f64 = 0;
  for (let place = 0, order = program.order; place < order; place++) {
    const column = basics[place];
    const low = lower[column];
    const high = upper[column];
    const excess = abs(levels[column] - (low + high) / 2) - (high - low) / 2;
    if (excess * abs(excess) <= steepest * weights[place] || excess <= PRIMAL_TOLERANCE) continue;
    steepest = (excess * excess) / weights[place];
    leaving = column;
  }

  const overfilled = scratch.indices;
  const mostLevel = -max(sqrt(steepest), PRIMAL_TOLERANCE);
  let count = 0;
  for (let row = 0, rows = program.rows; row < rows; row++) {
    overfilled[count] = row;
    count += i32(levels[first + row] < mostLevel) & i32(places[first + row] < 0);
  }
  if (f64(count) * f64(first) > f64(program.order) * f64(program.rows)) weighByColumns(program);
  else weighByRows(program, count);
  for (let next = 0; next < count; next++) {
    const row = overfilled[next];
    const squared = levels[first + row] * levels[first + row];
    const weight = 1 + scratch.amounts[row];
    if (squared <= steepest * weight) continue;
    steepest = squared / weight;
    leaving = first + row;
  }
  charge(4 * (program.rows + program.order));
  return leaving;
}
