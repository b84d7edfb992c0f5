import { border, computePivotColumn, exchange, NEGLIGIBLE, reinvert, slackRow } from './inverse';
import { chooseLeaving } from './pricing';
import { Program } from './program';
import { chooseEntering, flips, objectiveFall } from './ratioTest';
import { scratch } from './scratch';
import {
  addRow,
  certify,
  DUAL_TOLERANCE,
  moveBasics,
  placeAtBounds,
  rebalance,
  restoreDualFeasibility,
} from './solution';
import { addMultiple, padded } from './vectors';

// How a solve ends. The bound is valid in every case.
const OPTIMAL = 0;
const CUT_OFF = 1;
const UNFINISHED = 2;
const UNSTABLE = 3;

/** An error above this share of the largest value means that the inverse has drifted. */
const DRIFT: f64 = 1e-11;
const OLDEST_INVERSE = 2000;
/** Pivots without progress before the reduced costs are spread out, which ends any cycle. */
const LONGEST_STALL = 30;
const PERTURBATION: f64 = 1e-10;
const MOST_REPAIRS = 8;

export let pivots: f64 = 0;

export function computePivotRow(program: Program, leaving: i32): void {
  const rho = scratch.rho;
  const pivotRow = scratch.pivotRow;
  pivotRow.clear(padded(program.columns));
  if (leaving < program.columns) {
    rho.copy(program.inverseRow(program.places[leaving]), padded(program.order));
  } else {
    slackRow(program, leaving - program.columns);
    addRow(program, pivotRow, leaving - program.columns, 1);
  }
  for (let position = 0; position < program.order; position++) {
    if (abs(rho[position]) > NEGLIGIBLE)
      addRow(program, pivotRow, program.tightRows[position], rho[position]);
  }
}

/** Says whether the pivot was sound. If not, the inverse must be built anew. */
function pivot(program: Program, leaving: i32): boolean {
  const columns = program.columns;
  const above = program.levels[leaving] > program.upper[leaving];
  const target = above ? program.upper[leaving] : program.lower[leaving];
  computePivotRow(program, leaving);
  const entering = chooseEntering(program, above ? 1 : -1, abs(program.levels[leaving] - target));
  if (entering < 0) return false;
  if (flips > 0) rebalance(program);

  const element = entering < columns ? scratch.pivotRow[entering] : scratch.rho[program.places[entering]];
  const reducedCosts = program.reducedCosts;
  const dualStep = reducedCosts[entering] / element;
  addMultiple(reducedCosts, -dualStep, scratch.pivotRow, columns);
  for (let position = 0; position < program.order; position++) {
    reducedCosts[columns + program.tightRows[position]] -= dualStep * scratch.rho[position];
  }
  reducedCosts[entering] = 0;
  reducedCosts[leaving] = -dualStep;

  const place = leaving < columns ? program.places[leaving] : border(program, leaving - columns);
  computePivotColumn(program, entering);
  if (abs(scratch.pivotColumn[place] - element) > 1e-6 * abs(element)) {
    if (leaving >= columns) program.places[leaving] = -1;
    return false;
  }
  const primalStep = (program.levels[leaving] - target) / element;
  moveBasics(program, -primalStep);
  if (entering < columns) program.move(entering, primalStep);
  program.levels[leaving] = target;
  program.sides[entering] = 0;
  program.sides[leaving] = leaving >= columns ? 1 : !program.isFree(leaving) ? 0 : above ? -1 : 1;
  exchange(program, place, entering);
  return true;
}

/** The duals are recomputed from the true values afterwards, which undoes this. */
function perturb(program: Program): void {
  let state = u32(program.age);
  for (let variable = 0; variable < program.columns + program.rows; variable++) {
    state = state * 1664525 + 1013904223;
    const share = 1 + f64(state) / 4294967296.0;
    program.reducedCosts[variable] -= program.sides[variable] * share * PERTURBATION * program.largestValue;
  }
}

/** Brings the duals, the bound and the levels in line with new values or a new basis. */
export function synchronise(program: Program): void {
  certify(program, DUAL_TOLERANCE);
  restoreDualFeasibility(program, 8 * DUAL_TOLERANCE);
  rebalance(program);
}

function repair(program: Program): void {
  reinvert(program);
  placeAtBounds(program);
  synchronise(program);
}

/** The basic solution's value, which falls toward the optimum. */
function objectiveOf(program: Program): f64 {
  let total = program.offset;
  for (let column = 0; column < program.columns; column++) {
    total += program.values[column] * program.levels[column];
  }
  return total;
}

/** Pivots until the solution is optimal or the bound is at most `cutoff`. */
export function solve(program: Program, cutoff: f64, mostPivots: i32): i32 {
  rebalance(program);
  let objective = objectiveOf(program);
  let stalled = 0;
  let repairs = 0;
  while (repairs <= MOST_REPAIRS) {
    const leaving = objective <= cutoff ? -1 : chooseLeaving(program);
    if (leaving >= 0 && mostPivots-- > 0) {
      pivots++;
      if (program.age > OLDEST_INVERSE || !pivot(program, leaving)) {
        if (program.age <= OLDEST_INVERSE) repairs++;
        repair(program);
        objective = objectiveOf(program);
        continue;
      }
      objective -= objectiveFall;
      stalled = objectiveFall > DUAL_TOLERANCE * program.largestValue ? 0 : stalled + 1;
      if (stalled % LONGEST_STALL === LONGEST_STALL - 1) perturb(program);
      continue;
    }
    // The last digits are only worth their cost where they decide.
    const close = abs(objective - cutoff) < 1e-9 * abs(objective) || repairs > 0;
    const error = certify(program, close ? DUAL_TOLERANCE / 16 : DRIFT);
    if (program.bound <= cutoff) return CUT_OFF;
    if (error > DRIFT * program.largestValue && program.age > 0) repair(program);
    else if (restoreDualFeasibility(program, close ? 2 * DUAL_TOLERANCE : 100 * DRIFT)) rebalance(program);
    else if (objective > cutoff) return leaving < 0 ? OPTIMAL : UNFINISHED;
    repairs++;
    objective = program.bound;
  }
  certify(program, DUAL_TOLERANCE);
  return program.bound <= cutoff ? CUT_OFF : UNSTABLE;
}
