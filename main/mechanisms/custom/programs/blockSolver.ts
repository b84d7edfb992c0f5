import type { Sum } from './readProgram.ts';

export type BlockSolution = readonly number[] | 'infeasible' | 'unbounded';

/** One way to solve a block, whose variables are counted from 0. */
export interface BlockSolver {
  /** Says whether this solver can take the sum. If it cannot, the solver is of no further use. */
  add(sum: Sum): boolean;
  solve(betweenSteps: () => void): BlockSolution;
}
