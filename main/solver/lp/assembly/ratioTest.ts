// The bound-flipping ratio test: the step passes each column that is better flipped than made basic.
import { charge } from './inverse';
import { Program } from './program';
import { scratch } from './scratch';
import { DUAL_TOLERANCE, flip } from './solution';

const SMALLEST_PIVOT: f64 = 1e-7;

/** What the last test found besides the entering variable. */
export let flips: i32 = 0;
export let objectiveFall: f64 = 0;

/** The least step at which one column on its own absorbs all of the infeasibility. */
function longestStep(program: Program, direction: f64, infeasibility: f64): f64 {
  const directions = f64x2.splat(direction);
  const enough = f64x2.splat(max(infeasibility, SMALLEST_PIVOT));
  const never = f64x2.splat(Infinity);
  const sides = program.sides;
  const reducedCosts = program.reducedCosts;
  const pivotRow = scratch.pivotRow;
  let least = never;
  for (let column = 0, end = program.columns; column < end; column += 2) {
    const side = v128.load(sides.at(column));
    const rate = f64x2.mul(f64x2.mul(v128.load(pivotRow.at(column)), side), directions);
    const step = f64x2.div(f64x2.neg(f64x2.mul(v128.load(reducedCosts.at(column)), side)), rate);
    least = f64x2.pmin(least, v128.bitselect(step, never, f64x2.ge(rate, enough)));
  }
  return max(min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), 0);
}

/** Lists the columns whose reduced cost reaches zero within the step, each with the rate at which it does. */
function listColumns(program: Program, direction: f64, step: f64, tolerance: f64): i32 {
  const directions = f64x2.splat(direction);
  const steps = f64x2.splat(step);
  const smallest = f64x2.splat(SMALLEST_PIVOT);
  const slack = f64x2.splat(-tolerance);
  const sides = program.sides;
  const reducedCosts = program.reducedCosts;
  const pivotRow = scratch.pivotRow;
  let count = 0;
  for (let column = 0, end = program.columns; column < end; column += 2) {
    const side = v128.load(sides.at(column));
    const rate = f64x2.mul(f64x2.mul(v128.load(pivotRow.at(column)), side), directions);
    const after = f64x2.add(f64x2.mul(v128.load(reducedCosts.at(column)), side), f64x2.mul(steps, rate));
    const reached = i64x2.bitmask(v128.and(f64x2.ge(rate, smallest), f64x2.ge(after, slack)));
    if (reached === 0) continue;
    scratch.indices[count] = column;
    scratch.amounts[count] = f64x2.extract_lane(rate, 0);
    count += reached & 1;
    scratch.indices[count] = column + 1;
    scratch.amounts[count] = f64x2.extract_lane(rate, 1);
    count += reached >> 1;
  }
  return count;
}

function distance(program: Program, variable: i32): f64 {
  return max(-program.sides[variable] * program.reducedCosts[variable], 0);
}

/** The step at which the listed columns together absorb the infeasibility, by weighted quickselect. */
function absorbingStep(program: Program, count: i32, infeasibility: f64): f64 {
  const steps = scratch.moreAmounts;
  const open = scratch.moreIndices;
  for (let k = 0; k < count; k++) {
    steps[k] = distance(program, scratch.indices[k]) / scratch.amounts[k];
    open[k] = k;
  }
  let found: f64 = Infinity;
  while (count > 0) {
    const trial = steps[open[count >> 1]];
    let absorbed: f64 = 0;
    for (let k = 0; k < count; k++)
      absorbed += select<f64>(scratch.amounts[open[k]], 0, steps[open[k]] <= trial);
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
  let step = longestStep(program, direction, needed);
  for (let position = 0; position < program.order; position++) {
    const slack = program.columns + program.tightRows[position];
    const rate = direction * program.sides[slack] * scratch.rho[position];
    if (rate >= SMALLEST_PIVOT && distance(program, slack) < step * rate)
      step = distance(program, slack) / rate;
  }
  let count = listColumns(program, direction, step, tolerance);
  if (count > 1 || step === Infinity) step = min(step, absorbingStep(program, count, needed));
  charge(4 * program.columns);
  if (step === Infinity) return -1;
  for (let position = 0; position < program.order; position++) {
    const slack = program.columns + program.tightRows[position];
    const rate = direction * program.sides[slack] * scratch.rho[position];
    scratch.indices[count] = slack;
    scratch.amounts[count] = rate;
    count += i32(rate >= SMALLEST_PIVOT) & i32(distance(program, slack) <= step * rate + tolerance);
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
