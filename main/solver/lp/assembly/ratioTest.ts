// The bound-flipping ratio test: the step passes each column that is better flipped than made basic.
import { charge } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';
import { DUAL_TOLERANCE, flip } from './solution';

const SMALLEST_PIVOT: f64 = 1e-7;

/** What the last test found besides the entering variable. */
export let flips: i32 = 0;
export let objectiveFall: f64 = 0;

/** No step can be longer: one variable on its own would absorb all of the infeasibility there. */
let longestStep: f64 = 0;

/**
 * Lists the columns whose reduced cost reaches zero within `longestStep`, each with the rate at which it
 * does. That step shortens on the way, so the list is sifted afterwards.
 */
function listColumns(program: Program, direction: f64, infeasibility: f64, tolerance: f64): i32 {
  const directions = f64x2.splat(direction);
  const smallest = f64x2.splat(SMALLEST_PIVOT);
  const enough = f64x2.splat(max(infeasibility, SMALLEST_PIVOT));
  const slack = f64x2.splat(-tolerance);
  const sides = program.sides;
  const reducedCosts = program.reducedCosts;
  const pivotRow = scratch.pivotRow;
  const listed = scratch.indices;
  const rates = scratch.amounts;
  let steps = f64x2.splat(longestStep);
  let count = 0;
  for (let column = 0, end = program.columns; column < end; column += 2) {
    const side = v128.load(sides.at(column));
    const rate = f64x2.mul(f64x2.mul(v128.load(pivotRow.at(column)), side), directions);
    const before = f64x2.mul(v128.load(reducedCosts.at(column)), side);
    const after = f64x2.add(before, f64x2.mul(steps, rate));
    const reached = i64x2.bitmask(v128.and(f64x2.ge(rate, smallest), f64x2.ge(after, slack)));
    if (reached === 0) continue;
    listed[count] = column;
    rates[count] = f64x2.extract_lane(rate, 0);
    count += reached & 1;
    listed[count] = column + 1;
    rates[count] = f64x2.extract_lane(rate, 1);
    count += reached >> 1;
    const own = f64x2.pmax(f64x2.div(f64x2.neg(before), rate), f64x2.splat(0));
    steps = f64x2.pmin(steps, v128.bitselect(own, steps, f64x2.ge(rate, enough)));
    steps = f64x2.pmin(steps, f64x2.shuffle(steps, steps, 1, 0));
  }
  const step = (longestStep = f64x2.extract_lane(steps, 0));
  let kept = 0;
  for (let k = 0; k < count; k++) {
    const column = listed[k];
    const rate = rates[k];
    listed[kept] = column;
    rates[kept] = rate;
    kept += i32(reducedCosts[column] * sides[column] + step * rate >= -tolerance);
  }
  return kept;
}

/** Lists in `marks` the positions of the tight rows whose dual falls. The step ends at the first to vanish. */
function listSlacks(program: Program, direction: f64): i32 {
  const first = program.columns;
  const tightRows = program.tightRows;
  const sides = program.sides;
  const rho = scratch.rho;
  const positions = scratch.marks;
  let count = 0;
  for (let position = 0, order = program.order; position < order; position++) {
    positions[count] = position;
    count += i32(direction * sides[first + tightRows[position]] * rho[position] >= SMALLEST_PIVOT);
  }
  longestStep = Infinity;
  for (let k = 0; k < count; k++) {
    const step = distance(program, first + tightRows[positions[k]]) / abs(rho[positions[k]]);
    if (step < longestStep) longestStep = step;
  }
  return count;
}

export function distance(program: Program, variable: i32): f64 {
  const cost = -program.sides[variable] * program.reducedCosts[variable];
  return (cost + abs(cost)) / 2;
}

/** The step at which the listed columns together absorb the infeasibility, by weighted quickselect. */
function absorbingStep(program: Program, count: i32, infeasibility: f64): f64 {
  const steps = scratch.moreAmounts;
  const open = scratch.moreIndices;
  const rates = scratch.amounts;
  for (let k = 0; k < count; k++) {
    steps[k] = distance(program, scratch.indices[k]) / rates[k];
    open[k] = k;
  }
  let found: f64 = Infinity;
  while (count > 0) {
    const trial = steps[open[count >> 1]];
    let absorbed: f64 = 0;
    for (let k = 0; k < count; k++) absorbed += rates[open[k]] * f64(i32(steps[open[k]] <= trial));
    const enough = absorbed >= infeasibility;
    if (enough) found = trial;
    else infeasibility -= absorbed;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const step = steps[open[k]];
      open[kept] = open[k];
      kept += i32(enough ? step < trial : step > trial);
    }
    count = kept;
  }
  return found;
}

/**
 * The variable that enters for one that is `infeasibility` above its upper bound (`direction` 1) or below
 * its lower (−1), or −1 if there is none. Flips the columns that the step passes.
 */
export function chooseEntering(program: Program, direction: f64, infeasibility: f64): i32 {
  const tolerance = DUAL_TOLERANCE * program.largestValue;
  // An infeasibility that flips remove to the last digit must still end the step.
  const needed = infeasibility - 1e-9;
  const slacks = listSlacks(program, direction);
  let count = listColumns(program, direction, needed, tolerance);
  let step = longestStep;
  if (count > 1 || step === Infinity) step = min(step, absorbingStep(program, count, needed));
  charge(4 * program.columns);
  if (step === Infinity) return -1;
  for (let k = 0; k < slacks; k++) {
    const position = scratch.marks[k];
    const slack = program.columns + program.tightRows[position];
    const rate = abs(scratch.rho[position]);
    if (distance(program, slack) > step * rate + tolerance) continue;
    scratch.indices[count] = slack;
    scratch.amounts[count++] = rate;
  }

  let entering = -1;
  let largestRate: f64 = 0;
  flips = 0;
  objectiveFall = step * infeasibility;
  for (let k = 0; k < count; k++) {
    const variable = scratch.indices[k];
    const rate = scratch.amounts[k];
    const overshoot = step * rate - distance(program, variable);
    const blur = tolerance + 4 * f64.EPSILON * step * rate;
    if (overshoot > blur) {
      flip(program, variable);
      flips++;
      objectiveFall -= overshoot;
    } else if (overshoot >= -blur && rate > largestRate) {
      entering = variable;
      largestRate = rate;
    }
  }
  return entering;
}
