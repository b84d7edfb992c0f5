import { bestPlan } from './bandPlan.ts';
import { ConditionedSolve } from './conditions/conditionedSolve.ts';
import { valueOf } from './packingModel.ts';
import type { Deadline, Solve } from './solver.ts';

/**
 * Lets a solver of packings take any model. With conditions, it throws `NoAllocation` if nothing obeys them, and
 * its optimum may hold columns that are worth nothing but are needed. `natively` leaves conditions to HiGHS alone.
 */
export function anyModel(solve: Solve, deadline: Deadline, { natively = false } = {}): Solve {
  return async (model, values, options = {}) => {
    if (model.band) {
      options.onSearch?.('band');
      const packing = bestPlan(model.band, values, deadline).columns.filter((column) => values[column] > 0);
      return { status: 'optimal', packing, bound: valueOf(packing, values) };
    }
    if (!model.conditions) return solve(model, values, options);
    if (model.isTender && !natively)
      return (await import('./tender/supplierSearch.ts')).searchBySuppliers(
        model,
        values,
        options,
        deadline,
        solve,
      );
    const conditioned = new ConditionedSolve(model, values, options);
    return natively ? conditioned.byHighs(deadline) : conditioned.by(solve, deadline);
  };
}
