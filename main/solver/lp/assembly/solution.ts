// The primal and dual solutions that belong to a basis.
import { applyInverse, charge, NEGLIGIBLE } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';
import { addMultiple, Floats, padded } from './vectors';

/** Reduced costs closer than this share of the largest value count as equal. */
export const DUAL_TOLERANCE: f64 = 4e-15;

/** Adds `factor` times a row of the matrix to `target`. */
export function addRow(program: Program, target: Floats, row: i32, factor: f64): void {
  const columns = program.rowColumns;
  const units = program.rowUnits;
  const start = program.rowStarts[row];
  const end = program.rowStarts[row + 1];
  let k = start;
  for (; k + 1 < end; k += 2) {
    const terms = f64x2.mul(v128.load(units.at(k)), f64x2.splat(factor));
    target[columns[k]] += f64x2.extract_lane(terms, 0);
    target[columns[k + 1]] += f64x2.extract_lane(terms, 1);
  }
  if (k < end) target[columns[k]] += factor * units[k];
  charge(4 * (end - start));
}

/** Moves the basic columns by `step` times `pivotColumn`. */
export function moveBasics(program: Program, step: f64): void {
  const column = scratch.pivotColumn;
  const basics = program.basics;
  const columns = program.columns;
  const levels = program.levels;
  const slacks = changetype<Floats>(levels.at(columns));
  const starts = program.columnStarts;
  const rows = program.columnRows;
  const units = program.columnUnits;
  for (let place = 0, order = program.order; place < order; place++) {
    const basic = basics[place];
    if (abs(column[place]) <= NEGLIGIBLE || basic >= columns) continue;
    const change = step * column[place];
    levels[basic] += change;
    for (let k = starts[basic], end = starts[basic + 1]; k < end; k++) slacks[rows[k]] -= change * units[k];
  }
}

/** Moves the basic columns until each tight row's slack is at its bound again. */
export function rebalance(program: Program): void {
  let count = 0;
  for (let position = 0; position < program.order; position++) {
    const slack = program.columns + program.tightRows[position];
    const excess = program.levels[slack] - (program.sides[slack] < 0 ? program.upper[slack] : 0);
    scratch.moreIndices[count] = position;
    scratch.moreAmounts[count] = excess;
    count += i32(abs(excess) > NEGLIGIBLE);
  }
  if (count === 0) return;
  applyInverse(program, count);
  moveBasics(program, 1);
}

export function recomputeSlacks(program: Program): void {
  changetype<Floats>(program.levels.at(program.columns)).copy(program.capacities, program.rows);
  for (let column = 0; column < program.columns; column++) {
    const level = program.levels[column];
    if (level === 0) continue;
    program.levels[column] = 0;
    program.move(column, level);
  }
}

/** After the basis has been replaced: puts each variable outside it at its nearer bound. */
export function placeAtBounds(program: Program): void {
  for (let column = 0; column < program.columns; column++) {
    program.sides[column] = 0;
    if (program.places[column] >= 0) continue;
    const high = program.levels[column] > 0.5;
    program.levels[column] = high ? program.upper[column] : program.lower[column];
    if (program.isFree(column)) program.sides[column] = high ? -1 : 1;
  }
  for (let slack = program.columns; slack < program.columns + program.rows; slack++) {
    program.sides[slack] = program.places[slack] >= 0 ? 1 : 0;
    program.reducedCosts[slack] = 0;
  }
  recomputeSlacks(program);
}

/** Prices the columns at the duals, and gives the largest reduced cost of a basic one, which should be zero. */
function price(program: Program): f64 {
  const reducedCosts = program.reducedCosts;
  reducedCosts.copy(program.values, program.columns);
  for (let position = 0; position < program.order; position++) {
    const row = program.tightRows[position];
    addRow(program, reducedCosts, row, reducedCosts[program.columns + row]);
  }
  let error: f64 = 0;
  for (let place = 0; place < program.order; place++) {
    error = max(error, abs(reducedCosts[program.basics[place]]));
  }
  return error;
}

/** One step of iterative refinement. From duals of zero it computes them outright. */
function refineDuals(program: Program): void {
  const correction = scratch.rho;
  const order = program.order;
  correction.clear(padded(order));
  for (let place = 0; place < order; place++) {
    const residual = program.reducedCosts[program.basics[place]];
    if (residual !== 0) addMultiple(correction, residual, program.inverseRow(place), order);
  }
  for (let position = 0; position < order; position++) {
    program.reducedCosts[program.columns + program.tightRows[position]] -= correction[position];
  }
  charge(order * order);
}

/**
 * Weak duality: no solution is worth more than the capacities at the duals, plus what each column gains
 * beyond them. That holds for any duals, so it owes nothing to the inverse or to the simplex's tolerances.
 */
function boundAtDuals(program: Program): f64 {
  const reducedCosts = program.reducedCosts;
  let total = program.offset;
  let lost: f64 = 0;
  for (let variable = 0; variable < program.columns + program.rows; variable++) {
    const gain = reducedCosts[variable];
    let term: f64;
    if (variable < program.columns) {
      term = gain * select<f64>(program.upper[variable], program.lower[variable], gain > 0);
    } else {
      // A negative dual earns nothing, and cancels in the reduced costs, which costs digits.
      term = (gain < 0 ? -gain : gain * 4 * f64.EPSILON) * program.capacities[variable - program.columns];
    }
    if (term === 0) continue;
    // Knuth's two-sum keeps what each addition rounds away.
    const sum = total + term;
    const part = sum - total;
    lost += total - (sum - part) + (term - part);
    total = sum;
  }
  return total + lost;
}

/**
 * Recomputes the reduced costs and the bound from the duals, refining those while their error is above
 * `tolerance` of the largest value. Gives the error that remains.
 */
export function certify(program: Program, tolerance: f64): f64 {
  let error = price(program);
  for (let round = 0; round < 2 && error > tolerance * program.largestValue; round++) {
    refineDuals(program);
    error = price(program);
  }
  program.bound = boundAtDuals(program);
  charge(8 * (program.columns + program.rows));
  return error;
}

export function flip(program: Program, variable: i32): void {
  const side = program.sides[variable];
  program.sides[variable] = -side;
  if (variable < program.columns) program.move(variable, side);
}

/** Moves each variable to the bound that its reduced cost asks for, and says whether any moved. */
export function restoreDualFeasibility(program: Program, tolerance: f64): boolean {
  const limit = tolerance * program.largestValue;
  let moved = false;
  for (let variable = 0; variable < program.columns + program.rows; variable++) {
    if (program.sides[variable] * program.reducedCosts[variable] <= limit) continue;
    flip(program, variable);
    moved = true;
  }
  return moved;
}
