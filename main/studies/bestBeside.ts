import { ascending, BARRED, fits, roomLeft } from '../solver/packingModel.ts';
import type { Packing, PackingModel } from '../solver/packingModel.ts';
import { proved } from '../solver/solver.ts';
import type { Solve } from '../solver/solver.ts';

/** The best packing that has the `taken` columns and none of the `barred`. */
export async function bestBeside(
  solve: Solve,
  { model, values }: { model: PackingModel; values: Float64Array },
  { taken = [], barred = [] }: { taken?: Packing; barred?: Packing },
): Promise<Packing> {
  const rest = { ...model, capacities: roomLeft(model, taken) };
  const open = values.map((value, column) => (fits(rest, column, rest.capacities) ? value : BARRED));
  for (const column of [...taken, ...barred]) open[column] = BARRED;
  return ascending([...taken, ...proved(await solve(rest, open)).packing]);
}
