// How far one column's value can move before the basis stops being optimal.
import { computePivotRow } from './dualSimplex';
import { NEGLIGIBLE } from './inverse';
import { Program } from './program';
import { distance } from './ratioTest';
import { scratch } from './scratch';

export let mostFall: f64 = 0;
export let mostRise: f64 = 0;

/** The variable's reduced cost falls by `entry` for each unit that the value rises. */
function limitBy(program: Program, variable: i32, entry: f64): void {
  const rate = -program.sides[variable] * entry;
  if (rate > NEGLIGIBLE) mostRise = min(mostRise, distance(program, variable) / rate);
  else if (rate < -NEGLIGIBLE) mostFall = min(mostFall, distance(program, variable) / -rate);
}

export function range(program: Program, column: i32): void {
  mostFall = Infinity;
  mostRise = Infinity;
  if (program.places[column] < 0) {
    limitBy(program, column, -1);
    return;
  }
  computePivotRow(program, column);
  for (let other = 0; other < program.columns; other++) limitBy(program, other, scratch.pivotRow[other]);
  for (let position = 0; position < program.order; position++) {
    limitBy(program, program.columns + program.tightRows[position], scratch.rho[position]);
  }
}
