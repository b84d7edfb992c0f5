import { byParts } from '../byParts.ts';
import type { Solver } from '../solver.ts';
import { PartSolve } from './partSolve.ts';

export const packingSolver: Solver = {
  id: 'packing',
  name: 'Packing solver',
  within: (deadline) =>
    byParts(deadline, (model, values, options) => {
      options.onSearch?.('packing');
      const solve = new PartSolve(model, values, deadline, options);
      try {
        solve.advance();
        return solve.solution;
      } finally {
        solve.dispose();
      }
    }),
};
