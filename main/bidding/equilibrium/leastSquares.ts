const MOST_TRIES = 6;

/** Solves a symmetric positive definite system by elimination. It overwrites both arguments. */
function solve(matrix: Float64Array[], right: Float64Array): Float64Array {
  const size = right.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[pivot][row] / matrix[pivot][pivot];
      right[row] -= factor * right[pivot];
      for (let k = row; k < size; k++) matrix[row][k] -= factor * matrix[pivot][k];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) right[row] -= matrix[row][k] * right[k];
    right[row] /= matrix[row][row];
  }
  return right;
}

function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

export interface LeastSquares {
  residualsAt(point: readonly number[]): number[];
  /** For each coordinate, roughly how the residuals change with it. */
  slopesAt(point: readonly number[]): number[][];
  /** The nearest point that is allowed. */
  allowed(point: readonly number[]): number[];
}

/**
 * One step of Levenberg and Marquardt's method. More `caution` shortens the step, and is raised until the step
 * lowers the sum of squares. `gain` is the share by which it did.
 */
export function improve(
  problem: LeastSquares,
  point: readonly number[],
  firstCaution: number,
): { point: readonly number[]; caution: number; gain: number } {
  const slopes = problem.slopesAt(point);
  const residuals = problem.residualsAt(point);
  const before = dot(residuals, residuals);
  const normal = slopes.map((row) => Float64Array.from(slopes, (other) => dot(row, other)));
  let caution = firstCaution;
  for (let tried = 0; tried < MOST_TRIES; tried++, caution *= 6) {
    const matrix = normal.map((row, k) => row.with(k, row[k] + caution));
    const step = solve(
      matrix,
      Float64Array.from(slopes, (row) => -dot(row, residuals)),
    );
    const next = problem.allowed(point.map((coordinate, k) => coordinate + step[k]));
    const after = problem.residualsAt(next);
    if (dot(after, after) < before)
      return { point: next, caution: caution / 4, gain: 1 - dot(after, after) / before };
  }
  return { point, caution: firstCaution, gain: 0 };
}
