// The kernel's explicit inverse, and the steps that keep it up to date.
import { Program } from './program';
import { scratch } from './scratch';
import { addMultiple, addSparse, dot, Floats, padded } from './vectors';

/** Below this, an entry is what rounding left of a zero. */
export const NEGLIGIBLE: f64 = 1e-11;
const NOISE: f64 = 1e-14;
/** An entry costs about this many times as much alone as in a dense row. */
const SPARSE = 5;
/** A larger inverse leaves the processor's cache. */
export const CACHED_ORDER = 1400;
const SINGULAR: f64 = 1e-9;

/** Multiply-adds so far, roughly: a measure of work that is the same on every machine. */
export let work: f64 = 0;

export function charge(operations: i32): void {
  work += f64(operations);
}

/** Puts into `rho` the row that a basic slack would have in the inverse, and gives its weight. */
export function slackRow(program: Program, row: i32): f64 {
  const rho = scratch.rho;
  const places = program.places;
  const columns = program.rowColumns;
  const order = program.order;
  let weight: f64 = 0;
  rho.clear(padded(order + 1));
  for (let k = program.rowStarts[row], end = program.rowStarts[row + 1]; k < end; k++) {
    const place = places[columns[k]];
    if (place >= 0) weight = addMultiple(rho, -program.rowUnits[k], program.inverseRow(place), order);
  }
  return weight + 1;
}

/** Takes a row into the kernel with its slack as a basic variable. `rho` holds `slackRow`. */
export function border(program: Program, row: i32): i32 {
  const last = program.order;
  program.reserve(last + 1);
  if ((last & 3) === 0) {
    for (let place = 0; place < last; place++) {
      const end = program.inverseRow(place).at(last);
      v128.store(end, f64x2.splat(0));
      v128.store(end, f64x2.splat(0), 16);
    }
  }
  scratch.rho[last] = 1;
  program.inverseRow(last).copy(scratch.rho, padded(last + 1));
  program.basics[last] = program.columns + row;
  program.tightRows[last] = row;
  program.places[program.columns + row] = last;
  program.order = last + 1;
  return last;
}

/** Removes a tight row and a basic variable that has no entry in the inverse for it but its own. */
export function shrink(program: Program, place: i32, row: i32): void {
  const last = --program.order;
  const position = program.places[program.columns + row];
  if (place !== last) {
    program.inverseRow(place).copy(program.inverseRow(last), padded(last + 1));
    program.weights[place] = program.weights[last];
    program.basics[place] = program.basics[last];
    program.places[program.basics[place]] = place;
  }
  for (let other = 0; other < last; other++) {
    const entries = program.inverseRow(other);
    entries[position] = entries[last];
    entries[last] = 0;
  }
  program.tightRows[position] = program.tightRows[last];
  program.places[program.columns + program.tightRows[position]] = position;
  program.places[program.columns + row] = -1;
}

/** Puts into `pivotColumn` the inverse times the first `count` of `moreAmounts`, at `moreIndices`. */
export function applyInverse(program: Program, count: i32): void {
  const positions = scratch.moreIndices;
  const amounts = scratch.moreAmounts;
  const result = scratch.pivotColumn;
  for (let place = 0, order = program.order; place < order; place++) {
    const entries = program.inverseRow(place);
    let total: f64 = 0;
    for (let k = 0; k < count; k++) total += entries[positions[k]] * amounts[k];
    result[place] = total;
  }
  charge((program.order < CACHED_ORDER ? 4 : 16) * count * program.order);
}

export function computePivotColumn(program: Program, variable: i32): void {
  const positions = scratch.moreIndices;
  const amounts = scratch.moreAmounts;
  let count = 0;
  if (variable >= program.columns) {
    positions[0] = program.places[variable];
    amounts[count++] = 1;
  } else {
    for (let k = program.columnStarts[variable], end = program.columnStarts[variable + 1]; k < end; k++) {
      const position = program.places[program.columns + program.columnRows[k]];
      positions[count] = position;
      amounts[count] = program.columnUnits[k];
      count += i32(position >= 0);
    }
  }
  applyInverse(program, count);
}

/** Makes `variable` basic at `place`. `pivotColumn` holds its column. */
export function exchange(program: Program, place: i32, variable: i32): void {
  const order = program.order;
  const column = scratch.pivotColumn;
  const weights = program.weights;
  const pivotal = program.inverseRow(place);
  const reciprocal = 1 / column[place];
  const positions = scratch.moreIndices;
  let count = 0;
  for (let position = 0; position < order; position++) {
    const kept = i32(abs(pivotal[position]) > NOISE);
    pivotal[position] *= reciprocal * f64(kept);
    positions[count] = position;
    count += kept;
  }
  const sparse = SPARSE * count < order;
  weights[place] = dot(pivotal, pivotal, order);
  let changed = 1;
  for (let other = 0; other < order; other++) {
    if (other === place || abs(column[other]) < NEGLIGIBLE) continue;
    const entries = program.inverseRow(other);
    weights[other] = sparse
      ? max(weights[other] + addSparse(entries, -column[other], pivotal, positions, count), NEGLIGIBLE)
      : addMultiple(entries, -column[other], pivotal, order);
    changed++;
  }
  charge(changed * min(order, SPARSE * count));
  program.age++;
  if (program.basics[place] < program.columns) program.places[program.basics[place]] = -1;
  program.basics[place] = variable;
  if (variable < program.columns) program.places[variable] = place;
  else shrink(program, place, variable - program.columns);
}

/**
 * Builds the inverse anew for the first `count` columns of `indices` and the rows that have `marks`.
 * What would make it singular is left out.
 */
export function invert(program: Program, count: i32): void {
  const columns = program.columns;
  const wanted = scratch.marks;
  const residuals = scratch.amounts;
  for (let variable = 0; variable < columns + program.rows; variable++) program.places[variable] = -1;
  program.order = 0;
  program.reserve(count + 1);
  for (let next = 0; next < count; next++) {
    const column = scratch.indices[next];
    computePivotColumn(program, column);
    residuals.clear(program.rows);
    addColumn(program, residuals, column, 1);
    for (let place = 0; place < program.order; place++) {
      const entry = scratch.pivotColumn[place];
      if (abs(entry) > NEGLIGIBLE) addColumn(program, residuals, program.basics[place], -entry);
    }
    let best = -1;
    let largest = SINGULAR;
    for (let row = 0; row < program.rows; row++) {
      if (abs(residuals[row]) <= largest || !wanted[row]) continue;
      best = row;
      largest = abs(residuals[row]);
    }
    if (best < 0) continue;
    wanted[best] = 0;
    slackRow(program, best);
    const place = border(program, best);
    scratch.pivotColumn[place] = residuals[best];
    exchange(program, place, column);
  }
  charge(4 * count * program.rows);
  program.age = 0;
}

function addColumn(program: Program, target: Floats, column: i32, factor: f64): void {
  for (let k = program.columnStarts[column], end = program.columnStarts[column + 1]; k < end; k++) {
    target[program.columnRows[k]] += factor * program.columnUnits[k];
  }
}

/** Clears the rounding that updates have left in the inverse. */
export function reinvert(program: Program): void {
  let count = 0;
  for (let column = 0; column < program.columns; column++) {
    if (program.places[column] >= 0) scratch.indices[count++] = column;
  }
  for (let row = 0; row < program.rows; row++) {
    scratch.marks[row] = i32(program.places[program.columns + row] >= 0);
  }
  invert(program, count);
}
