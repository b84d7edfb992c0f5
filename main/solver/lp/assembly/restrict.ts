// A program's copy without what is settled in it. Deep in a search, that is most of it.
import { CACHED_ORDER, charge, computePivotColumn, exchange } from './inverse';
import { allocate, Program } from './program';
import { scratch } from './scratch';
import { recomputeSlacks } from './solution';
import { padded } from './vectors';

/**
 * Takes out of the kernel each row that no free column uses, with one of its fixed columns. No free
 * column's reduced cost changes, so this needs no ratio test.
 */
function retireEmptyRows(program: Program): void {
  for (let row = 0; row < program.rows; row++) {
    const slack = program.columns + row;
    if (program.places[slack] < 0 || scratch.amounts[row] > 0) continue;
    computePivotColumn(program, slack);
    let best = -1;
    let largest: f64 = 1e-3;
    for (let place = 0; place < program.order; place++) {
      const entry = abs(scratch.pivotColumn[place]);
      if (entry <= largest || program.isFree(program.basics[place])) continue;
      best = place;
      largest = entry;
    }
    if (best < 0) continue;
    const column = program.basics[best];
    program.move(column, program.lower[column] - program.levels[column]);
    program.reducedCosts[slack] = 0;
    program.sides[slack] = 0;
    exchange(program, best, slack);
  }
}

function isKept(program: Program, column: i32): boolean {
  return program.isFree(column) || program.places[column] >= 0;
}

/** Puts into `amounts` what the free columns ask of each row. */
function computeDemands(program: Program): void {
  const demands = scratch.amounts;
  demands.clear(program.rows);
  for (let column = 0; column < program.columns; column++) {
    if (!program.isFree(column)) continue;
    for (let k = program.columnStarts[column], end = program.columnStarts[column + 1]; k < end; k++) {
      demands[program.columnRows[k]] += program.columnUnits[k];
    }
  }
}

function copyColumns(source: Program, copy: Program): void {
  const newRows = scratch.marks;
  const rowLengths = copy.rowStarts;
  const rows = copy.columnRows;
  const units = copy.columnUnits;
  rowLengths.clear(copy.rows);
  let next = 0;
  let entry = 0;
  for (let column = 0; column < source.columns; column++) {
    const kept = isKept(source, column);
    if (!kept && source.lower[column] === 0) continue;
    const start = source.columnStarts[column];
    const end = source.columnStarts[column + 1];
    if (!kept) {
      copy.offset += source.values[column];
      for (let k = start; k < end; k++) {
        const row = newRows[source.columnRows[k]];
        if (row >= 0) copy.capacities[row] -= source.columnUnits[k];
      }
      continue;
    }
    copy.columnStarts[next] = entry;
    for (let k = start; k < end; k++) {
      const row = newRows[source.columnRows[k]];
      if (row < 0) continue;
      rowLengths[row]++;
      rows[entry] = row;
      units[entry++] = source.columnUnits[k];
    }
    copy.columnIds[next] = source.columnIds[column];
    copy.values[next] = source.values[column];
    copyVariable(source, column, copy, next);
    if (source.places[column] >= 0) copy.basics[source.places[column]] = next;
    next++;
  }
  copy.columnStarts[next] = entry;
  charge(16 * entry);
}

function copyVariable(source: Program, from: i32, copy: Program, to: i32): void {
  copy.lower[to] = source.lower[from];
  copy.upper[to] = source.upper[from];
  copy.levels[to] = source.levels[from];
  copy.reducedCosts[to] = source.reducedCosts[from];
  copy.sides[to] = source.sides[from];
  copy.places[to] = source.places[from];
}

/** The same program and basis, less the fixed columns and the rows that the free ones cannot overfill. */
export function restrict(source: Program): Program {
  computeDemands(source);
  retireEmptyRows(source);
  const newRows = scratch.marks;
  let rows = 0;
  for (let row = 0; row < source.rows; row++) {
    const kept = scratch.amounts[row] > source.room[row] || source.places[source.columns + row] >= 0;
    newRows[row] = kept ? rows++ : -1;
  }
  let columns = 0;
  let entries = 0;
  for (let column = 0; column < source.columns; column++) {
    if (!isKept(source, column)) continue;
    columns++;
    entries += source.columnStarts[column + 1] - source.columnStarts[column];
  }

  const copy = allocate(columns, rows, entries, source.takenCount);
  copyState(source, copy);
  for (let row = 0; row < source.rows; row++) {
    const next = newRows[row];
    if (next < 0) continue;
    copy.rowIds[next] = source.rowIds[row];
    copy.rowScales[next] = source.rowScales[row];
    copy.capacities[next] = source.capacities[row];
    copy.room[next] = source.room[row];
    copyVariable(source, source.columns + row, copy, columns + next);
    const position = source.places[source.columns + row];
    if (position >= 0) copy.tightRows[position] = next;
  }
  copyColumns(source, copy);
  for (let row = 0; row < rows; row++) copy.upper[columns + row] = copy.capacities[row];
  copy.transpose();
  recomputeSlacks(copy);
  return copy;
}

function copyState(source: Program, copy: Program): void {
  copy.reserve(source.order + 1);
  copy.order = source.order;
  for (let place = 0; place < source.order; place++) {
    copy.inverseRow(place).copy(source.inverseRow(place), padded(source.order));
  }
  copy.weights.copy(source.weights, source.order);
  copy.taken.copy(source.taken, source.takenCount);
  copy.takenCount = source.takenCount;
  copy.offset = source.offset;
  copy.largestValue = source.largestValue;
  copy.bound = source.bound;
  copy.age = source.age;
  charge(
    (source.order < CACHED_ORDER ? 1 : 4) * source.order * source.order + 8 * (source.columns + source.rows),
  );
}

/** The same program and basis, with the same numbering. */
export function clone(source: Program): Program {
  const copy = allocate(source.columns, source.rows, source.entryRoom, source.takenRoom);
  memory.copy(copy.columnIds.at(0), source.columnIds.at(0), copy.bytes);
  copyState(source, copy);
  return copy;
}
