// What `../relaxation.ts` calls. Columns go by their ids here, and lists pass through the scratch space.
import { synchronise } from './dualSimplex';
import { drop, take } from './fixing';
import { invert } from './inverse';
import { allocate, Program } from './program';
import { range } from './ranging';
import { reserveScratch, scratch } from './scratch';
import { placeAtBounds } from './solution';
import { Ints } from './vectors';

export { pivots, solve } from './dualSimplex';
export { fixByReducedCost } from './fixing';
export { work } from './inverse';
export { release } from './program';
export { mostFall, mostRise } from './ranging';
export { clone, restrict } from './restrict';
export { round, roundedValue } from './rounding';

export function indices(): usize {
  return scratch.indices.at(0);
}

export function amounts(): usize {
  return scratch.amounts.at(0);
}

export function create(columns: i32, rows: i32, entries: i32): Program {
  reserveScratch(columns + rows);
  return allocate(columns, rows, entries, 0);
}

/** Where the caller writes a new program's starts, rows, units and capacities. */
export function address(program: Program, part: i32): usize {
  if (part === 0) return program.columnStarts.at(0);
  if (part === 1) return program.columnRows.at(0);
  return part === 2 ? program.columnUnits.at(0) : program.capacities.at(0);
}

/** Completes a new program, with the basis of slacks and every value zero. */
export function prepare(program: Program): void {
  const columns = program.columns;
  const entries = program.columnStarts[columns];
  const scales = program.rowScales;
  scales.clear(program.rows);
  program.rowStarts.clear(program.rows);
  for (let k = 0; k < entries; k++) {
    const row = program.columnRows[k];
    program.rowStarts[row]++;
    scales[row] = max(scales[row], program.columnUnits[k]);
  }
  program.lower.clear(columns + program.rows);
  for (let row = 0; row < program.rows; row++) {
    scales[row] = 1 / reinterpret<f64>(reinterpret<u64>(max(scales[row], 1)) & 0x7ff0000000000000);
    program.capacities[row] *= scales[row];
    program.room[row] = program.capacities[row];
    program.upper[columns + row] = program.capacities[row];
    program.places[columns + row] = -1;
    program.rowIds[row] = row;
  }
  for (let column = 0; column < columns; column++) {
    program.upper[column] = 1;
    for (let k = program.columnStarts[column]; k < program.columnStarts[column + 1]; k++) {
      const row = program.columnRows[k];
      program.columnUnits[k] *= scales[row];
      if (program.columnUnits[k] > program.room[row]) program.upper[column] = 0;
    }
    program.places[column] = -1;
    program.columnIds[column] = column;
  }
  program.levels.clear(columns);
  program.values.clear(columns);
  program.transpose();
  placeAtBounds(program);
}

/** Takes the values from `amounts`, by id. A column that is barred is dropped. */
export function setValues(program: Program): void {
  program.offset = 0;
  program.largestValue = 0;
  for (let k = 0; k < program.takenCount; k++) {
    if (columnOf(program, program.taken[k]) < 0) program.offset += scratch.amounts[program.taken[k]];
  }
  for (let column = 0; column < program.columns; column++) {
    const value = scratch.amounts[program.columnIds[column]];
    if (value === -Infinity) drop(program, column);
    else program.values[column] = value;
    program.largestValue = max(program.largestValue, abs(program.values[column]));
  }
  synchronise(program);
}

function find(ids: Ints, count: i32, id: i32): i32 {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low < count && ids[low] === id ? low : -1;
}

function columnOf(program: Program, id: i32): i32 {
  return find(program.columnIds, program.columns, id);
}

function isTaken(program: Program, id: i32): boolean {
  for (let k = 0; k < program.takenCount; k++) if (program.taken[k] === id) return true;
  return false;
}

export function fixColumn(program: Program, id: i32, taken: boolean): boolean {
  const column = columnOf(program, id);
  if (column < 0) return isTaken(program, id) === taken;
  return taken ? take(program, column) : drop(program, column);
}

/** Sets `mostFall` and `mostRise`, unless the column is fixed, and says whether it did. */
export function rangeColumn(program: Program, id: i32): boolean {
  const column = columnOf(program, id);
  if (column < 0 || !program.isFree(column)) return false;
  range(program, column);
  return true;
}

/** Lists the free columns whose level is within the range, with their levels. */
export function listLevels(program: Program, above: f64, below: f64): i32 {
  let count = 0;
  for (let column = 0; column < program.columns; column++) {
    const level = program.levels[column];
    if (level <= above || level >= below || !program.isFree(column)) continue;
    scratch.indices[count] = program.columnIds[column];
    scratch.amounts[count++] = level;
  }
  return count;
}

export function listReducedCosts(program: Program): i32 {
  let count = 0;
  for (let column = 0; column < program.columns; column++) {
    if (!program.isFree(column)) continue;
    scratch.indices[count] = program.columnIds[column];
    scratch.amounts[count++] = program.reducedCosts[column];
  }
  return count;
}

export function listTaken(program: Program): i32 {
  scratch.indices.copy(program.taken, program.takenCount);
  return program.takenCount;
}

export function listBasics(program: Program): i32 {
  let count = 0;
  for (let column = 0; column < program.columns; column++) {
    if (program.places[column] >= 0) scratch.indices[count++] = program.columnIds[column];
  }
  return count;
}

/** Lists the tight rows, with their duals. */
export function listDuals(program: Program): i32 {
  for (let position = 0; position < program.order; position++) {
    const row = program.tightRows[position];
    scratch.indices[position] = program.rowIds[row];
    scratch.amounts[position] = -program.reducedCosts[program.columns + row] * program.rowScales[row];
  }
  return program.order;
}

/** Reads from `indices` the basic columns, the tight rows and the columns at 1, one list after another. */
export function restoreBasis(program: Program, basics: i32, tightRows: i32, raised: i32): void {
  const ids = scratch.indices;
  scratch.marks.clear(program.rows);
  program.levels.clear(program.columns);
  for (let k = basics; k < basics + tightRows; k++) {
    const row = find(program.rowIds, program.rows, ids[k]);
    if (row >= 0) scratch.marks[row] = 1;
  }
  for (let k = basics + tightRows; k < basics + tightRows + raised; k++) {
    const column = columnOf(program, ids[k]);
    if (column >= 0) program.levels[column] = 1;
  }
  let count = 0;
  for (let k = 0; k < basics; k++) {
    const column = columnOf(program, ids[k]);
    if (column >= 0) ids[count++] = column;
  }
  invert(program, count);
  placeAtBounds(program);
  synchronise(program);
}

export function boundOf(program: Program): f64 {
  return program.bound;
}

export function bytesOf(program: Program): f64 {
  return f64(program.bytes);
}

export function orderOf(program: Program): i32 {
  return program.order;
}
