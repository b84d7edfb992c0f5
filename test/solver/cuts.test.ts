import { expect, test } from 'vitest';
import { cliqueCuts } from '../../main/solver/packing/cliqueCuts.ts';
import { depthOf, rowsOf } from '../../main/solver/packing/cuts.ts';
import { knapsackCuts } from '../../main/solver/packing/knapsackCuts.ts';
import { Root } from '../../main/solver/packing/root.ts';
import { zeroHalfCuts } from '../../main/solver/packing/zeroHalfCuts.ts';
import { randomPacking, tabulatedOptimum } from '../support/randomPackings.ts';

test.each([
  ['clique', (model, fractional, levels) => cliqueCuts(model, rowsOf(model), fractional, levels, levels)],
  ['zero-half', (model, fractional, levels) => zeroHalfCuts(rowsOf(model), fractional, levels)],
  ['knapsack', (model, _, levels) => knapsackCuts(rowsOf(model), levels)],
])('%s cuts cut off fractional solutions, and no packing', (_, separate) => {
  let violated = 0;
  for (let seed = 0; seed < 120; seed++) {
    const problem = randomPacking(seed, 'varied');
    const root = new Root(problem.model, problem.values);
    root.relaxation.solve();
    const { levels } = root;
    for (const cut of separate(problem.model, root.relaxation.fractional().ids, levels)) {
      const units = new Float64Array(levels.length);
      cut.columns.forEach((column, k) => (units[column] = cut.units[k]));
      expect(tabulatedOptimum(problem, units)).toBeLessThanOrEqual(cut.capacity);
      if (depthOf(cut, levels) > 0.01) violated++;
    }
    root.dispose();
  }
  expect(violated).toBeGreaterThan(10);
});
