import type { Problem } from './contest.ts';
import { relax, Root } from './packing/root.ts';

/**
 * The linear relaxation's price for each row, and the work that it took. There are no prices where the
 * relaxation already proves the incumbent optimal.
 */
export function itemPrices(problem: Problem): { prices?: Float64Array; bound?: number; work: number } {
  const { model, values, deadline, incumbent, options } = problem;
  // Cuts have prices of their own, which a search that knows only the rows could not use.
  const from = problem.next.root?.cuts.length === 0 ? problem.next.root : undefined;
  const root = new Root(model, values, from);
  try {
    const { relaxation } = root;
    const before = relaxation.work;
    const open = relax(relaxation, incumbent.cutoff, deadline);
    const work = relaxation.work - before;
    options.onBound?.(Math.max(relaxation.bound, incumbent.value));
    if (from || !problem.next.root) problem.next = { ...problem.next, root: root.start };
    if (!open) return { work };
    const prices = new Float64Array(model.capacities.length);
    const { ids, amounts } = relaxation.duals();
    ids.forEach((row, k) => (prices[row] = Math.max(amounts[k], 0)));
    return { prices, bound: relaxation.bound, work };
  } finally {
    root.dispose();
  }
}
