import { byParts } from './byParts.ts';
import { highsSolver } from './highsSolver.ts';
import { PartSolve } from './packing/partSolve.ts';
import { TooLarge } from './packing/root.ts';
import type { Solver } from './solver.ts';

export const autoSolver: Solver = {
  id: 'auto',
  name: 'Automatic',
  within: (limits) =>
    byParts(limits, async (model, values, options) => {
      const solve = new PartSolve(model, values, limits, options);
      try {
        solve.advance();
        return solve.solution;
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
      } finally {
        solve.dispose();
      }
      return highsSolver.within(limits)(model, values, { ...options, start: solve.incumbent.packing });
    }),
};
