import { ifFeasible } from '../solver/conditions/conditions.ts';
import { ascending, BARRED, beside } from '../solver/packingModel.ts';
import type { Packing, PackingModel } from '../solver/packingModel.ts';
import { proved } from '../solver/solver.ts';
import type { Solve } from '../solver/solver.ts';

/** The best packing that has the `taken` columns and none of the `barred`. It is undefined if none obeys the rules. */
export async function bestBeside(
  solve: Solve,
  market: { model: PackingModel; values: Float64Array },
  { taken = [], barred = [] }: { taken?: Packing; barred?: Packing },
): Promise<Packing | undefined> {
  const { model, values } = beside(market.model, market.values, taken);
  for (const column of barred) values[column] = BARRED;
  const solution = await ifFeasible(solve(model, values));
  return solution && ascending([...taken, ...proved(solution).packing]);
}
