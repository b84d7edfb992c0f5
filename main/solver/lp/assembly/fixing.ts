// Fixing columns at 0 or 1. The basis stays dual feasible, so the simplex carries on from it.
import { charge } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';

function fix(program: Program, column: i32, level: f64): void {
  program.lower[column] = level;
  program.upper[column] = level;
  program.sides[column] = 0;
  if (program.places[column] < 0 && program.levels[column] !== level) {
    program.move(column, level - program.levels[column]);
  }
}

/** Fixes a column at 0. False if it is fixed at 1. */
export function drop(program: Program, column: i32): boolean {
  if (program.isFree(column)) fix(program, column, 0);
  return program.upper[column] === 0;
}

/** Fixes a column at 1, and drops those that no longer fit, in whole units. False if it is fixed at 0. */
export function take(program: Program, column: i32): boolean {
  if (!program.isFree(column)) return program.lower[column] === 1;
  fix(program, column, 1);
  program.taken[program.takenCount++] = program.columnIds[column];
  for (let k = program.columnStarts[column]; k < program.columnStarts[column + 1]; k++) {
    const row = program.columnRows[k];
    const room = program.room[row] - program.columnUnits[k];
    program.room[row] = room;
    for (let entry = program.rowStarts[row], end = program.rowStarts[row + 1]; entry < end; entry++) {
      const other = program.rowColumns[entry];
      if (program.rowUnits[entry] > room && program.isFree(other)) fix(program, other, 0);
    }
  }
  return true;
}

/**
 * Puts into `amounts` how far the bound falls if each column is taken: its own reduced cost, and those of
 * the columns that it would push out.
 */
function computePenalties(program: Program): void {
  const penalties = scratch.amounts;
  const chargedBy = scratch.marks;
  for (let column = 0; column < program.columns; column++) {
    penalties[column] = max(-program.reducedCosts[column], 0);
    chargedBy[column] = -1;
  }
  for (let column = 0; column < program.columns; column++) {
    const gain = program.reducedCosts[column];
    if (program.sides[column] >= 0 || gain <= 0) continue;
    chargedBy[column] = column;
    for (let k = program.columnStarts[column]; k < program.columnStarts[column + 1]; k++) {
      const row = program.columnRows[k];
      const room = program.room[row] - program.columnUnits[k];
      for (let entry = program.rowStarts[row], end = program.rowStarts[row + 1]; entry < end; entry++) {
        const other = program.rowColumns[entry];
        if (program.rowUnits[entry] <= room || chargedBy[other] === column) continue;
        chargedBy[other] = column;
        penalties[other] += gain;
      }
    }
  }
  charge(8 * program.columns);
}

// What fixing leaves.
const SOLVED = 0;
const UNSOLVED = 1;
const CUT_OFF = 2;
const NOTHING_FREE = 3;

/** Fixes each column whose other level would bring the bound to `cutoff` or below. */
export function fixByReducedCost(program: Program, cutoff: f64): i32 {
  const gap = program.bound - cutoff;
  if (gap <= 0) return CUT_OFF;
  computePenalties(program);
  for (let column = 0; column < program.columns; column++) {
    if (scratch.amounts[column] >= gap && program.isFree(column)) {
      if (program.reducedCosts[column] >= gap) return CUT_OFF;
      fix(program, column, 0);
    }
  }
  for (let column = 0; column < program.columns; column++) {
    if (program.reducedCosts[column] >= gap && program.isFree(column)) take(program, column);
  }
  let anyFree = false;
  for (let column = 0; column < program.columns && !anyFree; column++) anyFree = program.isFree(column);
  if (!anyFree) return NOTHING_FREE;
  for (let place = 0; place < program.order; place++) {
    const column = program.basics[place];
    if (program.levels[column] > program.upper[column] + 1e-8) return UNSOLVED;
  }
  return SOLVED;
}
