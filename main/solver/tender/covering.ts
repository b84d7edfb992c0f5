// A model that only covers demand is a packing of the bids that are left out: each lot has room for its surplus.
import { sum } from '../../../shared/numbers/amounts.ts';
import type { LinearModel } from '../linearModel.ts';
import { BARRED, buildModel, fits, roomLeft } from '../packingModel.ts';
import type { Entry, Packing } from '../packingModel.ts';
import type { LinearSolution, Solve, SolveOptions } from '../solver.ts';

export function onlyCovers({ rows, helpers }: LinearModel, values: Float64Array): boolean {
  const isFloor = ({ terms, max = Infinity }: LinearModel['rows'][number]): boolean =>
    terms.every((term) => term[1] > 0) && sum(terms.map((term) => term[1])) <= max;
  return helpers.length === 0 && rows.every(isFloor) && values.every((value) => value < 0);
}

export async function solveCovering(
  { rows }: LinearModel,
  values: Float64Array,
  solve: Solve,
  options: SolveOptions,
): Promise<LinearSolution> {
  const surpluses = rows.map(({ terms, min = 0 }) => sum(terms.map((term) => term[1])) - min);
  if (surpluses.some((surplus) => surplus < 0)) return { status: 'infeasible', bound: -Infinity };
  const columns = Array.from(values, (): Entry[] => []);
  rows.forEach(({ terms }, row) => terms.forEach(([column, units]) => columns[column].push([row, units])));
  const [model, all] = [buildModel(surpluses, columns), sum(values)];
  const others = (packing: Packing): Packing => {
    const taken = new Set(packing);
    return [...values.keys()].filter((column) => !taken.has(column));
  };
  const start = others(options.start ?? []);
  const solution = await solve(
    model,
    values.map((value, column) => (fits(model, column, model.capacities) ? -value : BARRED)),
    {
      ...options,
      start: roomLeft(model, start).every((room) => room >= 0) ? start : [],
      onIncumbent: (packing) => options.onIncumbent?.(others(packing)),
      onBound: (bound) => options.onBound?.(all + bound),
    },
  );
  const found = others(solution.status === 'optimal' ? solution.packing : solution.incumbent);
  options.onIncumbent?.(found);
  const bound = all + solution.bound;
  return solution.status === 'optimal'
    ? { status: 'optimal', packing: found, bound, tied: solution.tied }
    : { status: solution.status, incumbent: found, bound };
}
